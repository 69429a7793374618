package org.tervo.base;

import java.util.List;
import java.util.stream.Stream;

/** The user's arguments. The launcher hides each from Equinox behind a plus sign. */
public final class LaunchArguments {
    private LaunchArguments() {}

    public static List<String> of(String[] passed) {
        return Boolean.getBoolean("tervo.arguments.marked")
                ? Stream.of(passed)
                        .filter(argument -> argument.startsWith("+"))
                        .map(argument -> argument.substring(1))
                        .toList()
                : List.of(passed);
    }
}

package org.tervo.base;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Bridges {@link Optional} and the compiler's null analysis, which refuses {@code ofNullable} and {@code orElse(null)}.
 */
public final class Optionals {
    private Optionals() {}

    public static <T> Optional<@NonNull T> of(@Nullable T value) {
        return value == null ? Optional.empty() : Optional.of(value);
    }

    public static <T> @Nullable T orNull(Optional<@NonNull T> optional) {
        return optional.isPresent() ? optional.get() : null;
    }
}

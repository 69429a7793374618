package org.tervo.math.convexity;

import java.util.List;
import java.util.stream.Stream;

/** A claim, with the claims that it follows from. */
public record Proof(String claim, List<Proof> reasons) {
    private static final int MOST_REASONS = 6;

    static Proof of(String claim, Proof... reasons) {
        return new Proof(claim, List.of(reasons));
    }

    /** Each reason is indented under its claim. */
    public List<String> lines() {
        Stream<String> shown = reasons.stream().limit(MOST_REASONS).flatMap(reason -> reason.lines().stream());
        Stream<String> rest = Stream.of("and likewise for " + (reasons.size() - MOST_REASONS) + " more.")
                .filter(line -> reasons.size() > MOST_REASONS);
        return Stream.concat(
                        Stream.of(claim + (reasons.isEmpty() ? "." : ":")),
                        Stream.concat(shown, rest).map(line -> "  " + line))
                .toList();
    }
}

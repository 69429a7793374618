package org.tervo.math.convexity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two points and their midpoint, with a function's values there.
 *
 * @param values at the ends and then at the midpoint
 */
public record Chord(int[] variables, double[] from, double[] to, List<Enclosure> values) {
    public double[] middle() {
        return IntStream.range(0, from.length)
                .mapToDouble(i -> (from[i] + to[i]) / 2)
                .toArray();
    }

    /** Whether it shows for certain that the function, or with a negative sign its negative, lacks a trait. */
    boolean refutes(Trait trait, int sign) {
        List<Enclosure> own =
                values.stream().map(value -> sign > 0 ? value : value.negated()).toList();
        double allowed = trait == Trait.CONVEX || trait == Trait.STRONGLY_CONVEX
                ? own.get(0).plus(own.get(1)).times(Enclosure.of(0.5)).high()
                : Math.max(own.get(0).high(), own.get(1).high());
        return own.get(2).low() > allowed
                || trait.isStrong() && own.get(2).low() >= allowed && !Arrays.equals(from, to);
    }
}

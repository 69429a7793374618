package org.tervo.math.convexity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Tries chords of all lengths, for counterexamples. Each is evaluated in interval arithmetic, so rounding refutes
 * nothing.
 */
final class Chords {
    private static final int MOST_TRIALS = 3000;

    /** A natural size is only a guess, so an open range is also tried in smaller units. */
    private static final double[] ZOOMS = {1, 0.1, 1, 0.01};

    /** Below this, the sum of the values at both ends cannot overflow. */
    private static final double LARGEST_VALUE = 1e300;

    private Chords() {}

    /** The longest and plainest first. */
    static List<Chord> of(Subject subject, int node) {
        int[] variables = subject.variables(node);
        int[] nodes = subject.graph.under(node);
        SplittableRandom random = new SplittableRandom(1);
        List<Chord> chords = new ArrayList<>();
        for (int trial = 0; trial < MOST_TRIALS && variables.length > 0 && subject.spend(3L * nodes.length); trial++) {
            int steps = trial < MOST_TRIALS / 8 ? 8 : 1024;
            double reach = trial < MOST_TRIALS / 2 ? 1 : Math.scalb(1, -random.nextInt(1, 9));
            int only = trial % 3 == 0 ? random.nextInt(variables.length) : -1;
            double zoom = ZOOMS[trial % ZOOMS.length];
            double[] from = new double[variables.length];
            double[] to = new double[variables.length];
            for (int i = 0; i < variables.length; i++) {
                double share = (double) random.nextInt(steps + 1) / steps;
                double other = share;
                if (only < 0 || only == i) {
                    other += reach * ((double) random.nextInt(steps + 1) / steps - share);
                }
                from[i] = at(subject, variables[i], zoom, share);
                to[i] = at(subject, variables[i], zoom, other);
            }
            List<Ranges> points = List.of(
                    rangesAt(subject, nodes, variables, i -> Enclosure.of(from[i])),
                    rangesAt(subject, nodes, variables, i -> Enclosure.of(to[i])),
                    rangesAt(subject, nodes, variables, i -> midpoint(from[i], to[i])));
            if (points.stream()
                    .allMatch(point -> point.isDefined(node) && point.of(node).size() < LARGEST_VALUE)) {
                List<Enclosure> values =
                        points.stream().map(point -> point.of(node)).toList();
                chords.add(new Chord(variables, from, to, values));
            }
        }
        return chords;
    }

    /** Takes the point by position among the sorted variables. Any other variable keeps its range in the box. */
    private static Ranges rangesAt(Subject subject, int[] nodes, int[] variables, IntFunction<Enclosure> point) {
        return new Ranges(subject.graph, nodes, variable -> {
            int position = Arrays.binarySearch(variables, variable);
            return position < 0 ? subject.box.apply(variable) : point.apply(position);
        });
    }

    private static Enclosure midpoint(double from, double to) {
        return Enclosure.of(from).plus(Enclosure.of(to)).times(Enclosure.of(0.5));
    }

    /** An open side is reached in growing steps. */
    private static double at(Subject subject, int variable, double zoom, double share) {
        Enclosure side = subject.box.apply(variable);
        double unit = zoom * subject.unit(variable);
        double point;
        if (Double.isFinite(side.size())) {
            point = side.low() + share * (side.high() - side.low());
        } else if (Double.isFinite(side.low())) {
            point = side.low() + unit * outwards(share);
        } else if (Double.isFinite(side.high())) {
            point = side.high() - unit * outwards(share);
        } else {
            point = Math.signum(share - 0.5) * unit * outwards(Math.abs(2 * share - 1));
        }
        return Math.max(side.low(), Math.min(side.high(), point));
    }

    private static double outwards(double share) {
        return Math.rint(1024 * (Math.pow(2, 8 * share) - 1)) / 1024;
    }
}

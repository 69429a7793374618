package org.tervo.math.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A polyhedron with its variables separated (Genz, 1992): after a rotation, each is bounded in terms of those before
 * it. The slab that is least likely to hold, given the expected values of the earlier variables, comes next (Gibson,
 * Glasbey and Elston, 1994). A slab that depends on earlier ones is a further bound of their last variable (Genz and
 * Kwong, 2000).
 *
 * @param columns the bounds of each variable, in order
 */
record Separation(List<List<Bound>> columns) {
    /** Stands for a missing face; arithmetic on infinity would give NaN. */
    private static final double NO_END = 1e12;

    /** An empty slab is given this width, so that it has a mean and comes first; nothing is sampled from it. */
    private static final double NARROWEST = 1e-9;

    /**
     * A slab, in which the last variable has a positive weight. The first face or the second may be -1.
     *
     * @param weights of the variables up to that one
     */
    record Bound(Polyhedron.Slab slab, double[] weights) {
        double own() {
            return weights[weights.length - 1];
        }

        double to(double[] limits) {
            return slab.upper() < 0 ? NO_END : slab.to(limits) / own();
        }

        double from(double[] limits) {
            return slab.lower() < 0 ? -NO_END : slab.from(limits) / own();
        }

        /** What an earlier variable adds to both ends of the last one's interval. */
        double pull(int variable) {
            return -weights[variable] / own();
        }

        double shift(double[] variables) {
            double shift = 0;
            for (int variable = 0; variable < weights.length - 1; variable++) {
                shift += pull(variable) * variables[variable];
            }
            return shift;
        }
    }

    /** A slab that has no place yet. */
    private static final class Unplaced {
        private final Polyhedron.Slab slab;
        private final double[] rest;
        private final double[] weights;
        private double length = 1;
        private double mean;

        Unplaced(Polyhedron polyhedron, Polyhedron.Slab slab) {
            this.slab = slab;
            rest = polyhedron.normal(slab.upper()).clone();
            weights = new double[polyhedron.rank() + 1];
        }

        Gauss.Cut cut(double[] limits) {
            double to = (slab.to(limits) - mean) / length;
            return Gauss.Cut.of(Math.min(to - NARROWEST, (slab.from(limits) - mean) / length), to);
        }

        Bound bound(int column) {
            double[] used = Arrays.copyOf(weights, column + 1);
            return used[column] > 0 ? new Bound(slab, used) : new Bound(slab.mirrored(), Vectors.times(-1, used));
        }
    }

    /** In the order that suits these limits. */
    static Separation of(Polyhedron polyhedron, double[] limits) {
        return of(polyhedron, limits, waiting -> waiting.stream()
                .map(slab -> Map.entry(slab, slab.cut(limits).logMass()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey());
    }

    /** In this one's order, for a polyhedron whose normals have moved, so that the integrand moves smoothly. */
    Separation again(Polyhedron polyhedron, double[] limits) {
        List<Integer> order =
                columns.stream().map(column -> column.get(0).slab().upper()).toList();
        return of(
                polyhedron,
                limits,
                waiting -> Collections.min(
                        waiting,
                        Comparator.comparingInt(slab -> order.indexOf(slab.slab.upper()) & Integer.MAX_VALUE)));
    }

    private static Separation of(Polyhedron polyhedron, double[] limits, Function<List<Unplaced>, Unplaced> choice) {
        List<Unplaced> waiting = polyhedron.slabs().stream()
                .map(slab -> new Unplaced(polyhedron, slab))
                .collect(Collectors.toCollection(ArrayList::new));
        List<List<Bound>> columns = new ArrayList<>();
        while (!waiting.isEmpty()) {
            int column = columns.size();
            Unplaced pivot = choice.apply(waiting);
            double[] axis = Vectors.times(1 / pivot.length, pivot.rest);
            double expected = pivot.cut(limits).mean();
            List<Bound> bounds = new ArrayList<>();
            for (Unplaced other : List.copyOf(waiting)) {
                other.weights[column] = Vectors.dot(axis, other.rest);
                Vectors.add(-other.weights[column], axis, other.rest);
                other.mean += other.weights[column] * expected;
                other.length = Vectors.norm(other.rest);
                if (other.length <= Polyhedron.DEPENDENT || column == polyhedron.rank()) {
                    bounds.add(other == pivot ? 0 : bounds.size(), other.bound(column));
                    waiting.remove(other);
                }
            }
            columns.add(bounds);
        }
        return new Separation(columns);
    }
}

package org.tervo.math.normal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Genz's integrand over the unit cube, with its gradient by one sweep backwards. Immutable; each thread takes a batch.
 */
final class Integrand {
    private static final int BATCH = SobolPoints.BATCH;
    private final Separation separation;
    private final double[] means;
    private final GaussArrays gauss;
    private final List<Separation.Bound> bounds;

    /** Where each column's bounds begin among all. */
    private final int[] starts;

    /** For each bound, its shift from the variables. */
    private final Vectors.Combination[] shifts;

    /** For each variable, the derivative by it from those by the shifts. */
    private final Vectors.Combination[] effects;

    Integrand(Separation separation, double[] means, GaussArrays gauss) {
        this.separation = separation;
        this.means = means;
        this.gauss = gauss;
        bounds = separation.columns().stream().flatMap(List::stream).toList();
        starts = new int[means.length + 1];
        for (int column = 0; column < means.length; column++) {
            starts[column + 1] =
                    starts[column] + separation.columns().get(column).size();
        }
        shifts = bounds.stream()
                .map(bound -> Vectors.Combination.of(bound.weights().length - 1, bound::pull))
                .toArray(Vectors.Combination[]::new);
        effects = IntStream.range(0, means.length)
                .mapToObj(column -> Vectors.Combination.of(
                        bounds.size(),
                        bound -> bound < starts[column + 1]
                                ? 0
                                : bounds.get(bound).pull(column)))
                .toArray(Vectors.Combination[]::new);
    }

    int dimensions() {
        return means.length;
    }

    Separation separation() {
        return separation;
    }

    double[] means() {
        return means;
    }

    GaussArrays gauss() {
        return gauss;
    }

    /** The arrays in which one thread evaluates points. */
    final class Batch {
        private final Interval[] intervals = new Interval[means.length];
        private final double[][] variables = new double[means.length][];
        private final double[][] byShifts;
        private final double[] weights = new double[BATCH];
        private final double[] scratch = new double[BATCH];
        private final double[] uniforms = new double[BATCH];
        private final boolean differentiates;

        Batch(boolean differentiates) {
            this.differentiates = differentiates;
            Interval.Workspace workspace = new Interval.Workspace(gauss, differentiates);
            for (int column = 0; column < means.length; column++) {
                intervals[column] =
                        new Interval(separation.columns().get(column), starts[column], means[column], workspace);
                variables[column] = intervals[column].values();
            }
            byShifts = new double[differentiates ? bounds.size() : 0][BATCH];
        }

        /** Returns the sum of the batch's values, and adds their gradients to the given one. */
        double sum(double[] limits, SobolPoints points, int batch, int[] randomShift, double[] gradient) {
            Arrays.fill(weights, 1);
            for (int column = 0; column < means.length; column++) {
                for (int bound = starts[column]; bound < starts[column + 1]; bound++) {
                    shifts[bound].apply(variables, scratch);
                    intervals[column].narrow(bound, limits, scratch);
                }
                points.fill(column, batch, randomShift[column], uniforms);
                intervals[column].draw(uniforms, weights);
            }
            for (int column = means.length - 1; differentiates && column >= 0; column--) {
                effects[column].apply(byShifts, scratch);
                intervals[column].differentiate(weights, scratch, byShifts, gradient);
            }
            return Interval.total(weights);
        }
    }
}

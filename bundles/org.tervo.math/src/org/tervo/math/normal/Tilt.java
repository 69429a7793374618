package org.tervo.math.normal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * The means with which to sample separated variables so that a rare event has a nearly constant weight: Botev's minimax
 * tilting (2017). Any means give the right answer, so the search ends when it gains no more.
 */
final class Tilt {
    /** Larger means would underflow. */
    private static final double MOST = 25;

    private static final int MOST_STEPS = 30;

    /** Of the residual, in standard deviations. The means only affect the variance, so two digits are enough. */
    private static final double TOLERANCE = 1e-2;

    /** Of Newton's step: the line search gives up after ten halvings. */
    private static final double SHORTEST_SHARE = 1e-3;

    /** A step must leave less than this share of the residual, or the search would creep. */
    private static final double SUFFICIENT_DECREASE = 0.999;

    /** An interval that is empty at the expected values gets this width, which is far above the difference step. */
    private static final double NARROWEST = 1e-3;

    /** For the Jacobian, in standard deviations. Residuals good to 1e-12 then give slopes good to six digits. */
    private static final double DIFFERENCE_STEP = 1e-6;

    private final Separation separation;
    private final double[] limits;
    private final int size;

    /** The way through the expected values: the logarithm of its weight, and how far the means are from the saddle. */
    record Walk(double logWeight, double[] residual) {}

    Tilt(Separation separation, double[] limits) {
        this.separation = separation;
        this.limits = limits;
        size = separation.columns().size();
    }

    /** By Newton's method, damped. */
    double[] means() {
        double[] means = new double[size];
        double[] residual = walk(means).residual();
        for (int step = 0; step < MOST_STEPS && Vectors.norm(residual) > TOLERANCE; step++) {
            double[] direction = direction(means, residual);
            double[] before = means;
            for (double share = 1; share > SHORTEST_SHARE && means == before; share /= 2) {
                double length = share;
                double[] trial = IntStream.range(0, size)
                        .mapToDouble(i -> Math.max(-MOST, Math.min(MOST, before[i] - length * direction[i])))
                        .toArray();
                double[] left = walk(trial).residual();
                if (Vectors.norm(left) < SUFFICIENT_DECREASE * Vectors.norm(residual)) {
                    means = trial;
                    residual = left;
                }
            }
            if (means == before) {
                break;
            }
        }
        return means;
    }

    Walk walk(double[] means) {
        double[] variables = new double[size];
        double[] residual = Vectors.times(-1, means);
        double logWeight = 0;
        for (int column = 0; column < size; column++) {
            List<Separation.Bound> bounds = separation.columns().get(column);
            Separation.Bound upper = Collections.min(
                    bounds, Comparator.comparingDouble(bound -> bound.to(limits) + bound.shift(variables)));
            Separation.Bound lower = Collections.max(
                    bounds, Comparator.comparingDouble(bound -> bound.from(limits) + bound.shift(variables)));
            double to = upper.to(limits) + upper.shift(variables) - means[column];
            Gauss.Cut cut = Gauss.Cut.of(
                    Math.min(to - NARROWEST, lower.from(limits) + lower.shift(variables) - means[column]), to);
            variables[column] = means[column] + cut.mean();
            logWeight += cut.logMass() + means[column] * (means[column] / 2 - variables[column]);
            for (int earlier = 0; earlier < column; earlier++) {
                residual[earlier] += cut.atTo() * upper.pull(earlier) - cut.atFrom() * lower.pull(earlier);
            }
        }
        return new Walk(logWeight, residual);
    }

    private double[] direction(double[] means, double[] residual) {
        double[][] slopes = new double[size][];
        for (int column = 0; column < size; column++) {
            double[] moved = means.clone();
            moved[column] += DIFFERENCE_STEP;
            slopes[column] = Vectors.times(
                    1 / DIFFERENCE_STEP, Vectors.difference(walk(moved).residual(), residual));
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(slopes, false).transpose()).getSolver();
        return solver.isNonSingular()
                ? solver.solve(new ArrayRealVector(residual, false)).toArray()
                : Vectors.times(-1, residual);
    }
}

package org.tervo.optim.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.math.normal.Vectors;
import org.tervo.optim.leastsquares.LevenbergMarquardt.Solution;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/**
 * Goes on along a kink, where Gauss-Newton steps stall, by gradient sampling (Burke, Lewis and Overton, 2005) in the
 * Gauss-Newton metric. It has converged when a weighted mean of the gradients on all sides of the point vanishes. A
 * parameter on a bound stays there.
 */
final class GradientSampling {
    /** Gradients are taken at distances that change the residuals by these shares of their norm. */
    private static final double[] RADII = {1e-3, 1e-5, 1e-7};

    /** The mean gradient, as a share of the residuals' norm, that counts as none. */
    private static final double OFFSET = 1e-6;

    /** Of the Gauss-Newton step. It is a hundredth of the least radius, within which all gradients were sampled. */
    private static final double SHORTEST_STEP = 1e-9;

    private static final int MOST_STEPS_A_RADIUS = 50;
    private static final int MOST_PAIRS = 12;
    private static final int MOST_EXCHANGES = 2000;

    private final Residuals residuals;
    private final List<Parameter> parameters;
    private final SplittableRandom random = new SplittableRandom(1);
    private double[] point;
    private Linearization at;
    private int iterations;

    GradientSampling(Residuals residuals, List<Parameter> parameters, Solution stalled) {
        this.residuals = residuals;
        this.parameters = parameters;
        point = stalled.point();
        at = stalled.at();
        iterations = stalled.iterations();
    }

    Solution run() {
        boolean stationary = false;
        for (double radius : RADII) {
            stationary = descend(radius);
        }
        return new Solution(point, at, stationary, iterations);
    }

    /** Returns whether it ends where the gradients within the radius cancel. */
    private boolean descend(double radius) {
        for (int step = 0; step < MOST_STEPS_A_RADIUS; step++) {
            int[] free = IntStream.range(0, point.length)
                    .filter(i -> parameters.get(i).isInside(point[i]))
                    .toArray();
            DMatrixRMaj axes = new Qr(Matrices.columns(at.jacobian(), free)).toBasis();
            if (axes.numCols == 0) {
                return false;
            }
            double norm = Math.sqrt(at.sumOfSquares());
            double[] mean = leastNormSubgradient(gradientsAround(free, axes, radius * norm));
            if (Vectors.norm(mean) <= OFFSET * norm) {
                return true;
            }
            if (!searchLine(free, Matrices.times(axes, new DMatrixRMaj(mean)).data)) {
                return false;
            }
            iterations++;
        }
        return false;
    }

    /** In pairs on opposite sides, so that each pair straddles a kink through the point. */
    private List<double[]> gradientsAround(int[] free, DMatrixRMaj axes, double distance) {
        List<double[]> gradients = new ArrayList<>();
        gradients.add(gradient(at, free, axes));
        for (int pair = 0; pair < Math.min(MOST_PAIRS, 2 * free.length); pair++) {
            DMatrixRMaj way =
                    new DMatrixRMaj(random.doubles(axes.numCols, -1, 1).toArray());
            double[] direction = Matrices.times(axes, way).data;
            for (int side = -1; side <= 1; side += 2) {
                Linearization beside = residuals.linearized(moved(free, direction, side * distance));
                if (beside.isFinite()) {
                    gradients.add(gradient(beside, free, axes));
                }
            }
        }
        return gradients;
    }

    private static double[] gradient(Linearization of, int[] free, DMatrixRMaj axes) {
        DMatrixRMaj slopes = Matrices.columns(of.jacobian(), free);
        DMatrixRMaj plain = Matrices.transposeTimes(slopes, new DMatrixRMaj(of.residuals()));
        return Matrices.transposeTimes(axes, plain).data;
    }

    /** The point of their convex hull nearest to 0, by moving weight between two at a time. */
    private static double[] leastNormSubgradient(List<double[]> gradients) {
        double[] weights = new double[gradients.size()];
        weights[0] = 1;
        double[] mean = gradients.get(0).clone();
        for (int exchange = 0; exchange < MOST_EXCHANGES; exchange++) {
            double[] heights = new double[weights.length];
            int lowest = 0;
            int highest = -1;
            for (int i = 0; i < weights.length; i++) {
                heights[i] = Vectors.dot(gradients.get(i), mean);
                lowest = heights[i] < heights[lowest] ? i : lowest;
                if (weights[i] > 0 && (highest < 0 || heights[i] > heights[highest])) {
                    highest = i;
                }
            }
            double[] edge = Vectors.difference(gradients.get(lowest), gradients.get(highest));
            double best = (heights[highest] - heights[lowest]) / Vectors.dot(edge, edge);
            double shifted = Math.min(weights[highest], best);
            if (!(shifted > 0)) {
                break;
            }
            weights[highest] -= shifted;
            weights[lowest] += shifted;
            Vectors.add(shifted, edge, mean);
        }
        return mean;
    }

    private boolean searchLine(int[] free, double[] uphill) {
        double before = residuals.sumOfSquares(point);
        for (double length = 1; length > SHORTEST_STEP; length /= 2) {
            double[] trial = moved(free, uphill, -length);
            if (residuals.sumOfSquares(trial) < before) {
                Linearization next = residuals.linearized(trial);
                if (next.isFinite()) {
                    point = trial;
                    at = next;
                    return true;
                }
            }
        }
        return false;
    }

    private double[] moved(int[] free, double[] direction, double length) {
        double[] moved = point.clone();
        for (int i = 0; i < free.length; i++) {
            moved[free[i]] = parameters.get(free[i]).confine(point[free[i]] + length * direction[i]);
        }
        return moved;
    }
}

package org.tervo.optim.leastsquares;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Minimises a sum of squares by Gauss-Newton steps, damped as in Marquardt (1963) where one fails.
 * A linear problem takes one step. It has converged when the residuals are orthogonal to their
 * derivatives (the relative offset of Bates and Watts, 1981), which depends on no unit.
 */
public final class LevenbergMarquardt {
    private static final double OFFSET = 1e-11;

    /** Rounding error may keep the offset above the aim; below this, that is no failure. */
    private static final double TOLERABLE_OFFSET = 1e-6;

    private static final double ROUNDING = 1e-13;
    private static final double LEAST_DAMPING = 1e-10;
    private static final double MOST_DAMPING = 1e12;

    private LevenbergMarquardt() {}

    /** The best point found, converged or not. */
    public record Solution(double[] point, Linearization at, boolean converged, int iterations) {}

    /**
     * The problem returns values that are not finite outside its domain, and may throw to end the
     * search.
     */
    public static Solution minimize(
            Function<double[], Linearization> problem, double[] start, int mostIterations) {
        double[] point = start.clone();
        Linearization at = problem.apply(point);
        double[] scales = new double[point.length];
        double damping = 0;
        int iterations = 0;
        while (at.isFinite() && iterations < mostIterations && damping <= MOST_DAMPING) {
            Qr qr = new Qr(at.jacobian());
            if (isStationary(at, qr, point, OFFSET)) {
                return new Solution(point, at, true, iterations);
            }
            iterations++;
            double[] lengths = Qr.columnLengths(at.jacobian());
            Arrays.setAll(scales, i -> Math.max(scales[i], lengths[i]));
            double[] step = damping == 0 ? qr.solve(at.residuals()) : damped(at, scales, damping);
            double[] trial = point.clone();
            Arrays.setAll(trial, i -> trial[i] - step[i]);
            Linearization next = problem.apply(trial);
            if (next.isFinite() && next.sumOfSquares() <= at.sumOfSquares() * (1 + ROUNDING)) {
                point = trial;
                at = next;
                damping = damping > LEAST_DAMPING ? damping / 5 : 0;
            } else if (isStationary(at, qr, point, TOLERABLE_OFFSET / 100)) {
                break;
            } else {
                damping = damping == 0 ? 1e-4 : damping * 4;
            }
        }
        return new Solution(
                point,
                at,
                at.isFinite() && isStationary(at, new Qr(at.jacobian()), point, TOLERABLE_OFFSET),
                iterations);
    }

    private static boolean isStationary(Linearization at, Qr qr, double[] point, double offset) {
        double[] lengths = Qr.columnLengths(at.jacobian());
        double terms =
                IntStream.range(0, point.length)
                        .mapToDouble(i -> lengths[i] * Math.abs(point[i]))
                        .sum();
        return Math.sqrt(at.explained(qr))
                <= offset * Math.sqrt(at.sumOfSquares()) + ROUNDING * terms;
    }

    private static double[] damped(Linearization at, double[] scales, double damping) {
        Linearization brake =
                new Linearization(
                        new double[scales.length],
                        CommonOps_DDRM.diag(
                                Arrays.stream(scales)
                                        .map(scale -> Math.sqrt(damping) * scale)
                                        .toArray()));
        Linearization both = Linearization.stacked(List.of(at, brake));
        return new Qr(both.jacobian()).solve(both.residuals());
    }
}

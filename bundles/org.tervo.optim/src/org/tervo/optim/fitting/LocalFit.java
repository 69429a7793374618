package org.tervo.optim.fitting;

import java.util.List;
import java.util.Optional;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.LevenbergMarquardt.Solution;
import org.tervo.optim.leastsquares.Qr;

/**
 * Descends from one start to a minimum. An end counts as converged only if its slopes vanish, or cancel across a kink,
 * and function values around it show no better point.
 *
 * @param kinked whether a parameter can move a residual across a kink or a jump
 */
public record LocalFit(Residuals residuals, List<Parameter> parameters, boolean kinked, int mostIterations) {
    /** A sum of squares that is lower by a smaller share is no better. */
    private static final double VISIBLE = 1e-9;

    /** The error of a residual, as a share of its terms. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_RESTARTS = 40;

    /** The start must lie within the bounds. */
    public Solution from(double[] start) {
        Solution end = descend(start, mostIterations);
        int iterations = end.iterations();
        double before = Double.POSITIVE_INFINITY;
        for (int restart = 0; restart < MOST_RESTARTS && end.at().isFinite(); restart++) {
            if (kinked && !end.converged() && iterations < mostIterations) {
                iterations -= end.iterations();
                end = new GradientSampling(residuals, parameters, end).run();
                iterations += end.iterations();
            }
            Optional<double[]> better = probe(end);
            if (better.isEmpty() && end.converged()) {
                return new Solution(end.point(), end.at(), true, iterations);
            }
            boolean stuck = better.isEmpty() && end.at().sumOfSquares() >= before;
            if (stuck || iterations >= mostIterations) {
                break;
            }
            // Even from the same point a fresh descent helps, as it forgets the old scales.
            before = toBeat(end);
            end = descend(better.orElse(end.point()), mostIterations - iterations);
            iterations += Math.max(1, end.iterations());
        }
        return new Solution(end.point(), end.at(), false, iterations);
    }

    /** Levenberg-Marquardt alone, without any check. */
    Solution descend(double[] start, int iterations) {
        return LevenbergMarquardt.minimize(
                residuals::linearized,
                start,
                parameters.stream().mapToDouble(Parameter::lower).toArray(),
                parameters.stream().mapToDouble(Parameter::upper).toArray(),
                Math.min(iterations, mostIterations));
    }

    /** The sum of squares below which a point is better by more than rounding. */
    static double toBeat(Solution end) {
        double[] lengths = Qr.columnLengths(end.at().jacobian());
        double terms = 0;
        for (int i = 0; i < lengths.length; i++) {
            terms += lengths[i] * Math.abs(end.point()[i]);
        }
        double norm = Math.max(0, Math.sqrt(end.at().sumOfSquares()) - ROUNDING * terms);
        return (1 - VISIBLE) * norm * norm;
    }

    private Optional<double[]> probe(Solution end) {
        ValueProbe probe = new ValueProbe(residuals, parameters, end.point(), toBeat(end));
        probe.moveSinglyAndJointly();
        if (kinked) {
            probe.moveAcrossKinks(new VariableProjection(residuals, parameters));
        }
        return probe.better();
    }
}

package org.tervo.math.newton;

import java.util.Arrays;
import org.tervo.math.sparse.Factorization;
import org.tervo.math.sparse.SparsePattern;

/**
 * Newton's method with the natural monotonicity test of Deuflhard (Newton Methods for Nonlinear
 * Problems, 2004): a step is halved until it stays in the domain and the next correction, under the
 * same Jacobian, is shorter. So neither the damping nor the test for convergence depends on the
 * units of the equations, and a small residual alone, as in exp(x) = 0, is never taken for a
 * solution.
 *
 * <p>One instance serves many solves and keeps its pivots between them. Not thread-safe.
 */
public final class DampedNewton {
    /** Why the iteration ended. */
    public enum Outcome {
        CONVERGED,
        UNDEFINED_AT_START,
        UNDEFINED_DERIVATIVE,
        SINGULAR,
        STALLED,
        TOO_MANY_ITERATIONS
    }

    /** Unknowns nearer to zero than this are measured against it, not against themselves. */
    private static final double SMALLEST_SCALE = 1e-6;

    /** The Jacobian is kept while each correction is at most this share of the one before. */
    private static final double FAST_CONTRACTION = 0.01;

    private static final double ROUNDING = 1e-14;
    private static final int MOST_HALVINGS = 60;

    /** Steps shorter than this share of Newton's are creeping up on a jump or a fold. */
    private static final double CREEPING = 0.01;

    private static final int MOST_CREEPING_STEPS = 4;
    private static final int MOST_LEAPS = 3;

    private final NonlinearSystem system;
    private final SparsePattern pattern;
    private final Factorization lu;
    private final Runnable checkpoint;
    private final double[] jacobian;
    private final double[] residuals;
    private final double[] step;
    private final double[] trial;
    private final double[] correction;
    private final double[] best;
    private final double[] weights;
    private double bestResidual;
    private int iterations;

    /**
     * Prepares for a system.
     *
     * @param lu a factorisation for the pattern, which this overwrites
     * @param checkpoint is called in every iteration, and may throw to end the solve
     */
    public DampedNewton(
            NonlinearSystem system, SparsePattern pattern, Factorization lu, Runnable checkpoint) {
        this.system = system;
        this.pattern = pattern;
        this.checkpoint = checkpoint;
        this.lu = lu;
        jacobian = new double[pattern.entries()];
        residuals = new double[pattern.size()];
        step = new double[pattern.size()];
        trial = new double[pattern.size()];
        correction = new double[pattern.size()];
        best = new double[pattern.size()];
        weights = new double[pattern.size()];
    }

    /**
     * Overwrites the start with the solution. If the iteration stalls or runs out, that is the
     * point of least residuals; on any other failure, the point at which it occurred.
     *
     * @param tolerance the relative change in every unknown below which the iteration ends
     */
    public Outcome solve(double[] point, double tolerance, int mostIterations) {
        iterations = 0;
        bestResidual = Double.POSITIVE_INFINITY;
        if (!evaluate(point)) {
            return Outcome.UNDEFINED_AT_START;
        }
        System.arraycopy(point, 0, best, 0, best.length);
        Outcome outcome = iterate(point, tolerance, mostIterations);
        if (outcome == Outcome.STALLED || outcome == Outcome.TOO_MANY_ITERATIONS) {
            System.arraycopy(best, 0, point, 0, best.length);
        }
        return outcome;
    }

    /** The number of Jacobians that the last solve factored. */
    public int iterations() {
        return iterations;
    }

    /**
     * After {@link Outcome#SINGULAR}: a direction in which the unknowns can move without effect.
     */
    public double[] freeDirection() {
        return lu.nullVector();
    }

    private Outcome iterate(double[] point, double tolerance, int mostIterations) {
        int creeping = 0;
        int leaps = 0;
        while (iterations < mostIterations) {
            checkpoint.run();
            iterations++;
            remember(point);
            system.jacobian(jacobian);
            if (!allFinite(jacobian)) {
                return Outcome.UNDEFINED_DERIVATIVE;
            }
            if (!lu.factor(jacobian)) {
                return Outcome.SINGULAR;
            }
            lu.solve(residuals, step);
            if (isNegligible(step, point, tolerance, SMALLEST_SCALE)) {
                return polish(point);
            }
            weigh(point);
            double share = damping(point);
            if (share == 1) {
                if (followWhileFast(point, tolerance)) {
                    return polish(point);
                }
                creeping = 0;
            } else if (isRoundingNoise(point, tolerance)) {
                return Outcome.CONVERGED;
            } else if (share >= CREEPING || share > 0 && ++creeping <= MOST_CREEPING_STEPS) {
                move(point, share);
            } else if (++leaps <= MOST_LEAPS && leap(point)) {
                creeping = 0;
            } else {
                return Outcome.STALLED;
            }
        }
        return Outcome.TOO_MANY_ITERATIONS;
    }

    /** The longest share of the step that makes progress, or 0. */
    private double damping(double[] point) {
        double length = length(step);
        double share = 1;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
            if (tryStep(point, share)) {
                lu.solve(residuals, correction);
                double remaining = length(correction);
                if (remaining < length && remaining <= (1 - share / 2) * length) {
                    return share;
                }
            }
            checkpoint.run();
        }
        return 0;
    }

    /**
     * Takes the full step just tried, then more under the same Jacobian. Returns whether that
     * converged.
     */
    private boolean followWhileFast(double[] point, double tolerance) {
        while (true) {
            boolean fast = length(correction) <= FAST_CONTRACTION * length(step);
            System.arraycopy(trial, 0, point, 0, point.length);
            System.arraycopy(correction, 0, step, 0, step.length);
            if (!fast || isNegligible(step, point, tolerance, SMALLEST_SCALE)) {
                return fast;
            }
            boolean defined = tryStep(point, 1);
            lu.solve(residuals, correction);
            if (!defined || !(length(correction) < length(step) / 2)) {
                evaluate(point);
                return false;
            }
        }
    }

    /** Whether a full step failed only because rounding error is all that is left. */
    private boolean isRoundingNoise(double[] point, double tolerance) {
        if (isNegligible(step, point, tolerance, 1) && tryStep(point, 1)) {
            return true;
        }
        evaluate(point);
        Arrays.fill(correction, 0);
        for (int column = 0; column < point.length; column++) {
            for (int entry = pattern.starts()[column];
                    entry < pattern.starts()[column + 1];
                    entry++) {
                correction[pattern.rows()[entry]] += Math.abs(jacobian[entry] * point[column]);
            }
        }
        for (int row = 0; row < point.length; row++) {
            if (Math.abs(residuals[row]) > ROUNDING * correction[row]) {
                return false;
            }
        }
        return true;
    }

    /** Takes the longest step within the domain, progress or not, to get across a jump. */
    private boolean leap(double[] point) {
        for (double share = 1; share >= CREEPING; share /= 2) {
            if (tryStep(point, share)) {
                move(point, share);
                return true;
            }
        }
        return false;
    }

    /** The last, negligible step is taken too, unless it leaves the domain. */
    private Outcome polish(double[] point) {
        if (tryStep(point, 1)) {
            System.arraycopy(trial, 0, point, 0, point.length);
        }
        return Outcome.CONVERGED;
    }

    private void move(double[] point, double share) {
        tryStep(point, share);
        System.arraycopy(trial, 0, point, 0, point.length);
    }

    private boolean tryStep(double[] point, double share) {
        for (int i = 0; i < point.length; i++) {
            trial[i] = point[i] - share * step[i];
        }
        return evaluate(trial) && allFinite(trial);
    }

    private boolean evaluate(double[] point) {
        system.residuals(point, residuals);
        return allFinite(residuals);
    }

    private void remember(double[] point) {
        double total = 0;
        for (double residual : residuals) {
            total += Math.abs(residual);
        }
        if (total < bestResidual) {
            bestResidual = total;
            System.arraycopy(point, 0, best, 0, best.length);
        }
    }

    private double length(double[] change) {
        double sum = 0;
        for (int i = 0; i < change.length; i++) {
            sum += Math.abs(change[i]) * weights[i];
        }
        return sum;
    }

    /** Lengths are measured against the point of the last Jacobian. */
    private void weigh(double[] point) {
        for (int i = 0; i < point.length; i++) {
            weights[i] = 1 / (1 + Math.abs(point[i]));
        }
    }

    private static boolean isNegligible(
            double[] change, double[] point, double tolerance, double floor) {
        for (int i = 0; i < point.length; i++) {
            if (!(Math.abs(change[i]) <= tolerance * Math.max(Math.abs(point[i]), floor))) {
                return false;
            }
        }
        return true;
    }

    private static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}

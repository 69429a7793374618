package org.tervo.math.newton;

import org.tervo.math.size.ScaledLu;
import org.tervo.math.sparse.Factorization;
import org.tervo.math.sparse.SparsePattern;

/**
 * Newton's method with the natural monotonicity test of Deuflhard (Newton Methods for Nonlinear Problems, 2004): a step
 * is halved until it stays in the domain and the next correction, under the same Jacobian, is shorter. Lengths are
 * those of {@link StepNorm}. So neither the damping nor the test for convergence depends on the units of the equations
 * or of the unknowns, and a small residual alone, as in exp(x) = 0, is never taken for a solution.
 *
 * <p>A slope that is not finite counts as 0, which is exact as long as its unknown does not move.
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

    /** The Jacobian is kept while each correction is at most this share of the one before. */
    private static final double FAST_CONTRACTION = 0.02;

    /** Where no step makes progress, one that is this short is put down to rounding. */
    private static final double ROUNDING_STEP = 1e-10;

    /** A solve that needs more Jacobians than this measures its unknowns anew at each. */
    private static final int EASY_ITERATIONS = 3;

    /** An unknown that has fallen to this share of its start may be on its way to 0. */
    private static final double VANISHING = 1e-6;

    /** No change of units explains a fall to this share. */
    private static final double VANISHED = 1e-40;

    /** A step in logarithms leaves at least this share of an unknown. */
    private static final double DEEPEST_FALL = 1e-3;

    /** A step that passes 0 by this share of its length was aimed at 0. */
    private static final double OVERSHOT = 1e-13;

    private static final int MOST_RENEWALS = 3;
    private static final int MOST_HALVINGS = 60;

    /** Steps shorter than this share of Newton's are creeping up on a jump or a fold. */
    private static final double CREEPING = 0.01;

    private static final int MOST_CREEPING_STEPS = 4;
    private static final int MOST_LEAPS = 3;

    private final NonlinearSystem system;
    private final ScaledLu lu;
    private final StepNorm norm;
    private final Runnable checkpoint;
    private final double[] jacobian;
    private final double[] residuals;
    private final double[] step;
    private final double[] trial;
    private final double[] correction;
    private final double[] best;
    private final double[] start;
    private double bestResidual;
    private int iterations;
    private int renewals;
    private int creeping;
    private int leaps;
    private boolean fresh = true;

    /**
     * Prepares for a system.
     *
     * @param lu a factorisation for the pattern, which this overwrites
     * @param checkpoint is called in every iteration, and may throw to end the solve
     */
    public DampedNewton(NonlinearSystem system, SparsePattern pattern, Factorization lu, Runnable checkpoint) {
        this.system = system;
        this.checkpoint = checkpoint;
        this.lu = lu instanceof ScaledLu scaled ? scaled : new ScaledLu(pattern, lu);
        norm = new StepNorm(this.lu, pattern.size());
        jacobian = new double[pattern.entries()];
        residuals = new double[pattern.size()];
        step = new double[pattern.size()];
        trial = new double[pattern.size()];
        correction = new double[pattern.size()];
        best = new double[pattern.size()];
        start = new double[pattern.size()];
    }

    /**
     * Overwrites the start with the solution. If the iteration stalls or runs out, that is the point of least
     * residuals; on any other failure, the point at which it occurred.
     *
     * @param tolerance the relative change in every unknown below which the iteration ends
     */
    public Outcome solve(double[] point, double tolerance, int mostIterations) {
        iterations = 0;
        renewals = 0;
        if (tolerance == 0) {
            // Only rounding errors end such a solve, and their sizes must be this point's.
            norm.forget();
        }
        bestResidual = Double.POSITIVE_INFINITY;
        if (!evaluate(point)) {
            return Outcome.UNDEFINED_AT_START;
        }
        System.arraycopy(point, 0, start, 0, start.length);
        System.arraycopy(point, 0, best, 0, best.length);
        Outcome outcome = iterate(point, tolerance, mostIterations);
        boolean routine = !fresh && iterations <= EASY_ITERATIONS;
        fresh = false;
        if (outcome == Outcome.CONVERGED && !routine && endsAtPole(point)) {
            outcome = Outcome.STALLED;
        }
        if (outcome != Outcome.CONVERGED || iterations > EASY_ITERATIONS) {
            norm.forget();
        }
        if (outcome != Outcome.CONVERGED && endsAtZero(point)) {
            return Outcome.CONVERGED;
        }
        if (outcome == Outcome.STALLED || outcome == Outcome.TOO_MANY_ITERATIONS) {
            System.arraycopy(best, 0, point, 0, best.length);
        }
        return outcome;
    }

    /** The number of Jacobians that the last solve factored. */
    public int iterations() {
        return iterations;
    }

    /** After {@link Outcome#SINGULAR}: a direction in which the unknowns can move without effect. */
    public double[] freeDirection() {
        return lu.nullVector();
    }

    private Outcome iterate(double[] point, double tolerance, int mostIterations) {
        creeping = 0;
        leaps = 0;
        while (iterations < mostIterations) {
            checkpoint.run();
            if (++iterations > EASY_ITERATIONS) {
                norm.forget();
                if (triesZeros(point, VANISHED) && endsAtZero(point)) {
                    return Outcome.CONVERGED;
                }
            }
            system.jacobian(jacobian);
            if (!norm.factor(jacobian, point, residuals)) {
                return withoutStep(point);
            }
            remember(point);
            lu.solve(residuals, step);
            boolean negligible = norm.isNegligible(step, point, tolerance);
            double share = negligible ? 1 : damping(point);
            if (share == 1) {
                if ((negligible || followWhileFast(point, tolerance)) && finish(point, tolerance)) {
                    return Outcome.CONVERGED;
                }
                creeping = 0;
            } else if (isRoundingNoise(point)) {
                return Outcome.CONVERGED;
            } else if (!advance(point, share)) {
                return Outcome.STALLED;
            }
        }
        return Outcome.TOO_MANY_ITERATIONS;
    }

    private Outcome withoutStep(double[] point) {
        if (allFinite(jacobian)) {
            return Outcome.SINGULAR;
        }
        return holdsToRounding(point) ? Outcome.CONVERGED : Outcome.UNDEFINED_DERIVATIVE;
    }

    /** Takes a shortened step, or leaps where steps only creep. Returns false if neither is left. */
    private boolean advance(double[] point, double share) {
        if (share >= CREEPING || share > 0 && ++creeping <= MOST_CREEPING_STEPS) {
            move(point, share);
            return true;
        }
        creeping = 0;
        return ++leaps <= MOST_LEAPS && leap(point);
    }

    /** The longest share of the step that makes progress, or 0. */
    private double damping(double[] point) {
        double length = norm.length(step);
        double share = 1;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
            if (tryStep(point, share)) {
                lu.solve(residuals, correction);
                double remaining = norm.length(correction);
                if (remaining < length && remaining <= (1 - share / 2) * length) {
                    return share;
                }
            }
            checkpoint.run();
        }
        return 0;
    }

    /** Takes the full step just tried, then more under the same Jacobian. Returns whether the next is negligible. */
    private boolean followWhileFast(double[] point, double tolerance) {
        double length = norm.length(step);
        double remaining = norm.length(correction);
        while (true) {
            boolean fast = remaining <= FAST_CONTRACTION * length;
            System.arraycopy(trial, 0, point, 0, point.length);
            System.arraycopy(correction, 0, step, 0, step.length);
            if (!fast || norm.isNegligible(step, point, tolerance)) {
                return fast;
            }
            boolean defined = tryStep(point, 1);
            lu.solve(residuals, correction);
            length = remaining;
            remaining = norm.length(correction);
            if (!defined || !(remaining < length / 2)) {
                evaluate(point);
                return false;
            }
        }
    }

    /** Whether a full step failed only because rounding error is all that is left. */
    private boolean isRoundingNoise(double[] point) {
        if (norm.isWithin(step, ROUNDING_STEP) && tryStep(point, 1) && allFinite(jacobian)) {
            return true;
        }
        return holdsToRounding(point);
    }

    private boolean holdsToRounding(double[] point) {
        if (!evaluate(point)) {
            return false;
        }
        norm.roundingErrors(jacobian, point, correction);
        for (int row = 0; row < point.length; row++) {
            if (Math.abs(residuals[row]) > correction[row]) {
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

    /**
     * Takes the last, negligible step, unless it leaves the domain. Returns false if it was negligible only beside a
     * value that an unknown has left far behind.
     */
    private boolean finish(double[] point, double tolerance) {
        if (tryStep(point, 1)) {
            System.arraycopy(trial, 0, point, 0, point.length);
        }
        boolean unsettled = false;
        for (int i = 0; i < point.length; i++) {
            unsettled |= Math.abs(step[i]) > tolerance * Math.abs(point[i]) && norm.hasShrunk(i, point[i]);
        }
        if (!unsettled) {
            return true;
        }
        for (int i = 0; i < point.length; i++) {
            trial[i] = norm.isNoise(i, point[i]) ? 0 : point[i];
        }
        if (takesTrialThatHolds(point) || ++renewals > MOST_RENEWALS) {
            return true;
        }
        norm.forget();
        evaluate(point);
        return false;
    }

    /** Steps never reach a root at 0 where the slope is 0 or infinite, so 0 itself is tried. */
    private boolean endsAtZero(double[] point) {
        if (!triesZeros(point, VANISHING)) {
            return false;
        }
        boolean holds = takesTrialThatHolds(point);
        evaluate(point);
        return holds;
    }

    /**
     * Whether the iteration has slid toward a 0 at which an equation is undefined, until rounding error alone made it
     * hold, as (1 - v)/r may where v is 1.
     */
    private boolean endsAtPole(double[] point) {
        if (!isUndefinedIfUnsureAreZero(point) || !evaluate(point)) {
            return false;
        }
        // The measures may date from far away.
        system.jacobian(jacobian);
        norm.forget();
        if (!norm.factor(jacobian, point, residuals)) {
            return true;
        }
        lu.solve(residuals, step);
        return isUndefinedIfUnsureAreZero(point);
    }

    private boolean isUndefinedIfUnsureAreZero(double[] point) {
        boolean any = false;
        for (int i = 0; i < point.length; i++) {
            trial[i] = norm.isUnsure(i, point[i], step[i]) ? 0 : point[i];
            any |= trial[i] != point[i];
        }
        return any && !evaluate(trial);
    }

    /** Makes a trial of 0 for each unknown below a share of its start. Returns whether any is. */
    private boolean triesZeros(double[] point, double share) {
        boolean any = false;
        for (int i = 0; i < point.length; i++) {
            trial[i] = Math.abs(point[i]) < share * Math.abs(start[i]) ? 0 : point[i];
            any |= trial[i] != point[i];
        }
        return any;
    }

    private boolean takesTrialThatHolds(double[] point) {
        boolean holds = holdsToRounding(trial);
        if (holds) {
            System.arraycopy(trial, 0, point, 0, point.length);
        }
        return holds;
    }

    private void move(double[] point, double share) {
        tryStep(point, share);
        System.arraycopy(trial, 0, point, 0, point.length);
    }

    /**
     * Where the straight step leaves the domain, the unknowns that would change sign take theirs in logarithms, so that
     * one of them does not hold back all the others.
     */
    private boolean tryStep(double[] point, double share) {
        for (int i = 0; i < point.length; i++) {
            trial[i] = point[i] - share * step[i];
        }
        if (evaluate(trial)) {
            return allFinite(trial);
        }
        boolean bent = false;
        for (int i = 0; i < point.length; i++) {
            double ratio = trial[i] / point[i];
            if (point[i] != 0 && ratio <= 0) {
                boolean aimedAtZero = ratio < 0 && ratio > -OVERSHOT;
                trial[i] = aimedAtZero ? 0 : point[i] * Math.max(DEEPEST_FALL, Math.exp(ratio - 1));
                bent = true;
            }
        }
        return bent && evaluate(trial) && allFinite(trial);
    }

    private boolean evaluate(double[] point) {
        system.residuals(point, residuals);
        return allFinite(residuals);
    }

    private void remember(double[] point) {
        if (iterations == 1) {
            norm.fixYardstick();
        }
        double total = norm.imbalance(residuals);
        if (total < bestResidual) {
            bestResidual = total;
            System.arraycopy(point, 0, best, 0, best.length);
        }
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

package org.tervo.optim.nonlinear;

/**
 * A slope can vanish in rounding far from any optimum, as that of 1 - exp(-x^2) does at 7. Long steps show it.
 *
 * @deprecated {@link Grg#solveThoroughly} makes this test, and others
 */
@Deprecated
public final class Plateaus {

    private Plateaus() {}

    /** Whether a feasible point within reach is clearly lower than a feasible one. */
    public static boolean hasLowerGround(NonlinearProgram program, double[] x) {
        return new Grg(program, Grg.Controls.DEFAULT).betterThan(x).isPresent();
    }
}

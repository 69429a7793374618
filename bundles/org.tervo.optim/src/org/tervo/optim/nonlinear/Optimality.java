package org.tervo.optim.nonlinear;

import java.util.OptionalInt;

/** Tests the Karush-Kuhn-Tucker conditions at a point from the derivatives alone, apart from any method. */
public final class Optimality {
    /**
     * What the slopes at a point show.
     *
     * @param gap if the program is convex, by how much another point can be better at most, as a share of the
     *     objective's size. A variable is taken to move by no more than its own size
     * @param isFlat whether slopes and curvature are lost in the objective's rounding
     */
    public record Evidence(OptionalInt slopeAlong, double gap, boolean isFlat) {}

    private Optimality() {}

    /**
     * The variable along which the objective seems to fall most, beyond a tolerance.
     *
     * @param values of the columns and then the rows
     * @param duals of the rows
     * @param tolerance a share of the objective's size, or of the terms that a slope is made of
     */
    public static OptionalInt worstVariable(
            NonlinearProgram program, double[] values, double[] duals, double objective, double tolerance) {
        return new FirstOrderConditions(program, values, duals, objective).worstVariable(tolerance);
    }

    /** The same test, with more of what the slopes show. */
    public static Evidence examine(NonlinearProgram program, double[] values, double[] duals, double tolerance) {
        double objective = program.evaluate(values, new double[duals.length]);
        FirstOrderConditions conditions = new FirstOrderConditions(program, values, duals, objective);
        return new Evidence(conditions.worstVariable(tolerance), conditions.relativeGap(), conditions.isFlat());
    }
}

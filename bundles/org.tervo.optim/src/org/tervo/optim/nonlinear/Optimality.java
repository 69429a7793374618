package org.tervo.optim.nonlinear;

import java.util.OptionalInt;

/**
 * Tests the Karush-Kuhn-Tucker conditions at a point from the derivatives alone, apart from any
 * method.
 */
public final class Optimality {
    private Optimality() {}

    /**
     * The variable along which the objective seems to fall most, beyond a tolerance.
     *
     * @param values of the columns and then the rows
     * @param duals of the rows
     * @param tolerance a share of the objective's size, or of the terms that a slope is made of
     */
    public static OptionalInt worstVariable(
            NonlinearProgram program,
            double[] values,
            double[] duals,
            double objective,
            double tolerance) {
        Aim aim = new Aim(program);
        Derivatives at = new Derivatives(aim);
        if (!at.moveTo(values)) {
            return OptionalInt.of(0);
        }
        OptionalInt worst = OptionalInt.empty();
        double most = tolerance * Math.max(1, Math.abs(objective));
        for (int variable = 0; variable < aim.size; variable++) {
            double slope = at.gradient[variable] - at.jacobian.dot(variable, duals);
            double terms =
                    Math.abs(at.gradient[variable]) + at.jacobian.absoluteDot(variable, duals);
            double fall =
                    Math.abs(slope)
                            * Math.min(
                                    at.scales[variable],
                                    aim.room(variable, values[variable], -slope)
                                            - 10 * at.tolerances[variable]);
            if (!(fall <= most) && !(Math.abs(slope) <= tolerance / 10 * terms)) {
                most = fall;
                worst = OptionalInt.of(variable);
            }
        }
        return worst;
    }
}

package org.tervo.optim.linear;

import java.util.List;

/**
 * Where the simplex method ended. Arrays run over the columns and then the rows.
 *
 * @param reducedCosts the change of the objective for each unit that a variable's bound moves; for a row, its dual
 * @param certificate if unbounded, a ray. If infeasible, the weights of a minimal set of bounds that cannot all hold:
 *     positive for a lower bound, negative for an upper one
 * @param basis a start for a changed program
 */
public record LinearSolution(
        Outcome outcome,
        double[] values,
        double[] reducedCosts,
        double[] certificate,
        List<Standing> basis,
        int iterations) {
    /** Why it ended. */
    public enum Outcome {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        ITERATION_LIMIT
    }

    /** A variable's part in a basis. */
    public enum Standing {
        BASIC,
        AT_LOWER,
        AT_UPPER
    }
}

package org.tervo.optim.nonlinear;

/** Leads from one feasible point to others nearby. */
interface FeasibleMoves {
    /** The columns and rows that a move may name. The others make up for it. */
    int[] movable();

    /**
     * Moves some variables as far as their bounds allow, makes the point feasible again, and returns the objective
     * there; NaN if that fails.
     */
    double objectiveAfter(int[] variables, double[] moves);

    /** The columns where the last move ended. */
    double[] reached();
}

package org.tervo.solver.econometric.period;

import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Frame;

/** A part of a {@link Plan}. It is immutable, and threads share it through solvers of their own. */
interface Block {
    /** Solves a block in one period after another. Not thread-safe. */
    interface BlockSolver {
        /**
         * Writes the block's columns in the period's row.
         *
         * @throws RunFailure if it finds no solution
         */
        void solve(Frame frame, int period);
    }

    BlockSolver newSolver(Controls controls, Effort effort);
}

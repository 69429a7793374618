package org.tervo.solver.econometric.period;

import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** Solves a block by sweeps over its equations, in the order in which they are written. */
final class GaussSeidel implements Block.BlockSolver {
    private static final double ROUNDING = 1e-14;

    /** Near a solution, the changes of sweeps that are this many apart must have shrunk. */
    private static final int WINDOW = 10;

    private final Loop loop;
    private final Controls controls;
    private final Effort effort;
    private final Sweep.Pass pass;
    private final double[] guess;
    private final double[] changes = new double[WINDOW];

    GaussSeidel(Loop loop, Controls controls, Effort effort) {
        this.loop = loop;
        this.controls = controls;
        this.effort = effort;
        pass = loop.sweep().newPass();
        guess = new double[loop.size()];
    }

    @Override
    public void solve(Frame frame, int period) {
        loop.guess(frame, period, guess);
        loop.write(guess, frame.cells(), frame.base(period));
        int sweeps = 0;
        boolean atRest = false;
        while (!atRest && sweeps < controls.mostIterations()) {
            effort.checkpoint();
            atRest =
                    isAtRest(
                            pass.run(frame.cells(), frame.base(period), controls.damping()),
                            sweeps++);
        }
        effort.count(sweeps);
        if (!atRest || pass.undefined() >= 0) {
            throw new LoopFailures(loop, new PeriodView(loop.system(), frame, period))
                    .ofSweeps(sweeps, guess);
        }
    }

    /**
     * A small change proves little where sweeps contract slowly, so the error left is estimated
     * from their rate.
     */
    private boolean isAtRest(double change, int sweep) {
        double earlier = changes[sweep % WINDOW];
        changes[sweep % WINDOW] = change;
        if (change <= ROUNDING) {
            return true;
        }
        if (sweep < WINDOW || change > controls.tolerance()) {
            return false;
        }
        double rate = Math.pow(change / earlier, 1.0 / WINDOW);
        return rate >= 1 || change * rate / (1 - rate) <= controls.tolerance();
    }
}

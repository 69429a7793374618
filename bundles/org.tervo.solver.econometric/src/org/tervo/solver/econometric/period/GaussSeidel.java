package org.tervo.solver.econometric.period;

import org.tervo.solver.econometric.system.PeriodView;

/** Solves a block by sweeps over its equations, in the order in which they are written. */
final class GaussSeidel implements Block.BlockSolver {
    /** A relative change this small is some fifty rounding errors, and no further sweep would shrink it. */
    private static final double ROUNDING = 1e-14;

    /** Near a solution, the changes of sweeps that are this many apart must have shrunk. */
    private static final int WINDOW = 10;

    /**
     * So many times its first guess and its natural size, a variable has run away. Much further, the constants of its
     * equation would be lost in rounding.
     */
    private static final double DIVERGED = 1e12;

    /** How often, in sweeps, the residuals are looked at. */
    private static final int INSPECTION = 100;

    /** For looking at a solution that sweeps have found. */
    private static final int NEWTON_STEPS = 10;

    private final Loop loop;
    private final Block.Tools tools;
    private final Controls controls;
    private final GaussSeidelSweep.Pass pass;
    private final NewtonLoop inspector;
    private final double[] changes = new double[WINDOW];

    GaussSeidel(Loop loop, Block.Tools tools, PeriodView view) {
        this.loop = loop;
        this.tools = tools;
        controls = tools.controls();
        pass = loop.sweep().newPass();
        Effort uncounted = tools.effort().aside();
        Controls brief = new Controls(Controls.Method.NEWTON, controls.tolerance(), NEWTON_STEPS, 1);
        inspector = new NewtonLoop(loop, new Block.Tools(brief, uncounted, tools.check(), false), view);
    }

    @Override
    public void solve(PeriodView view) {
        Starts starts = new Starts(loop, view);
        iterate(starts, view);
        inspector.settleIfOpen(starts, view);
    }

    @Override
    public void refine(PeriodView view) {
        inspector.refine(view);
    }

    /** The position of a variable that has grown without bound, or -1. */
    static int runaway(double[] point, Starts starts) {
        for (int i = 0; i < point.length; i++) {
            double size = Math.max(Math.abs(starts.guess()[i]), starts.natural()[i]);
            if (Math.abs(point[i]) > DIVERGED * size) {
                return i;
            }
        }
        return -1;
    }

    private void iterate(Starts starts, PeriodView view) {
        double[] cells = view.frame().cells();
        int base = view.frame().base(view.period());
        loop.write(starts.guess(), cells, base);
        pass.forgetPeaks();
        int sweeps = 0;
        boolean atRest = false;
        while (!atRest && sweeps < controls.mostIterations()) {
            tools.effort().checkpoint();
            atRest = isAtRest(pass.run(cells, base, controls.damping()), sweeps++);
            // A balance of large flows may flicker around 0 for ever.
            if (!atRest && sweeps % INSPECTION == 0) {
                atRest = holdsToRounding(view) && runaway(loop.read(view), starts) < 0;
            }
        }
        tools.effort().count(sweeps);
        if (!atRest || pass.undefined() >= 0 && !holdsToRounding(view)) {
            throw new LoopFailures(loop, view).ofSweeps(sweeps, runaway(loop.read(view), starts));
        }
    }

    private boolean holdsToRounding(PeriodView view) {
        for (int equation : loop.equations()) {
            if (!tools.check().termsOf(equation, view).holds(0)) {
                return false;
            }
        }
        return true;
    }

    /** A small change proves little where sweeps contract slowly, so the error left is estimated from their rate. */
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

package org.tervo.solver.econometric.period;

import java.util.Arrays;
import java.util.Random;
import org.tervo.math.newton.DampedNewton;
import org.tervo.math.newton.Homotopy;
import org.tervo.math.newton.NonlinearSystem;
import org.tervo.math.sparse.SparseLu;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/**
 * Solves a block by damped Newton from its first guess; if that fails, by a homotopy, then from
 * other starts.
 */
final class NewtonLoop implements Block.BlockSolver, NonlinearSystem {
    private static final int PREVIOUS_PERIOD = 1;
    private static final int SWEPT = 2;
    private static final int STARTS = 15;
    private static final int SWEEPS = 3;

    private final Loop loop;
    private final LoopJacobian code;
    private final Controls controls;
    private final Effort effort;
    private final DampedNewton newton;
    private final double[] registers;
    private final double[] guess;
    private final double[] point;
    private double[] cells = new double[0];
    private int base;

    NewtonLoop(Loop loop, Controls controls, Effort effort) {
        this.loop = loop;
        this.controls = controls;
        this.effort = effort;
        code = loop.jacobian();
        newton = newtonFor(this);
        registers = code.program().newRegisters();
        guess = new double[loop.size()];
        point = new double[loop.size()];
    }

    @Override
    public void solve(Frame frame, int period) {
        cells = frame.cells();
        base = frame.base(period);
        loop.guess(frame, period, guess);
        code.program().stage(LoopJacobian.FIXED).run(cells, base, registers);
        System.arraycopy(guess, 0, point, 0, point.length);
        DampedNewton.Outcome outcome = attempt();
        if (outcome != DampedNewton.Outcome.CONVERGED) {
            retry(frame, period, outcome);
        }
    }

    @Override
    public void residuals(double[] at, double[] residuals) {
        loop.write(at, cells, base);
        code.program().stage(LoopJacobian.RESIDUALS).run(cells, base, registers);
        code.readResiduals(registers, residuals);
    }

    @Override
    public void jacobian(double[] entries) {
        code.program().stage(LoopJacobian.DERIVATIVES).run(cells, base, registers);
        code.readEntries(registers, entries);
    }

    private DampedNewton newtonFor(NonlinearSystem equations) {
        return new DampedNewton(
                equations,
                code.pattern(),
                new SparseLu(code.pattern(), code.order(), effort::checkpoint),
                effort::checkpoint);
    }

    private DampedNewton.Outcome attempt() {
        DampedNewton.Outcome outcome =
                newton.solve(point, controls.tolerance(), controls.mostIterations());
        effort.count(newton.iterations());
        loop.write(point, cells, base);
        return outcome;
    }

    /** If all starts fail, the report is of the first that got furthest. */
    private void retry(Frame frame, int period, DampedNewton.Outcome first) {
        LoopFailures failures =
                new LoopFailures(loop, new PeriodView(loop.system(), frame, period));
        RunFailure failure = failures.of(first, newton, controls);
        int furthest = reach(first);
        System.arraycopy(guess, 0, point, 0, point.length);
        if (first != DampedNewton.Outcome.TOO_MANY_ITERATIONS
                && new Homotopy(this, point.length, this::newtonFor)
                        .solve(point, controls.tolerance())) {
            loop.write(point, cells, base);
            return;
        }
        for (int start = 1; start < STARTS; start++) {
            effort.checkpoint();
            startFrom(start, frame, period);
            if (Arrays.equals(point, guess)) {
                continue;
            }
            DampedNewton.Outcome outcome = attempt();
            if (outcome == DampedNewton.Outcome.CONVERGED) {
                if (start > SWEPT) {
                    effort.warn(
                            period,
                            failures.subject()
                                    + " could be solved only from a start other than the first"
                                    + " guess; there may be other solutions");
                }
                return;
            }
            if (reach(outcome) > furthest) {
                furthest = reach(outcome);
                failure = failures.of(outcome, newton, controls);
            }
        }
        throw failure;
    }

    private void startFrom(int start, Frame frame, int period) {
        int[] columns = loop.columns();
        if (start == PREVIOUS_PERIOD) {
            Arrays.setAll(
                    point,
                    i ->
                            Double.isFinite(frame.get(period - 1, columns[i]))
                                    ? frame.get(period - 1, columns[i])
                                    : guess[i]);
        } else if (start == SWEPT) {
            loop.write(guess, cells, base);
            Sweep.Pass pass = loop.sweep().newPass();
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                pass.run(cells, base, 1);
            }
            Arrays.setAll(point, i -> cells[base + columns[i]]);
        } else {
            // Ever further out, on either side in turn; seeded, so that a run repeats exactly.
            int round = start - SWEPT - 1;
            double distance = (round % 2 == 0 ? 0.1 : -0.1) * Math.pow(10, round / 2);
            Random random = new Random(start);
            Arrays.setAll(
                    point,
                    i ->
                            guess[i]
                                    + distance
                                            * (0.5 + random.nextDouble())
                                            * Math.max(1, Math.abs(guess[i])));
        }
    }

    private static int reach(DampedNewton.Outcome outcome) {
        return switch (outcome) {
            case UNDEFINED_AT_START -> 0;
            case UNDEFINED_DERIVATIVE -> 1;
            case SINGULAR -> 2;
            case STALLED, TOO_MANY_ITERATIONS, CONVERGED -> 3;
        };
    }
}

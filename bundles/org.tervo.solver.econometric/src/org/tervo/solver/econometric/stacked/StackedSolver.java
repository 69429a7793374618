package org.tervo.solver.econometric.stacked;

import java.util.Optional;
import org.tervo.data.PeriodRange;
import org.tervo.math.newton.DampedNewton;
import org.tervo.math.newton.Homotopy;
import org.tervo.math.newton.NonlinearSystem;
import org.tervo.math.sparse.BandLu;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.period.Controls;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.period.PeriodSolver;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.system.Frame;

/**
 * Solves all periods at once by damped Newton, so that leads are the model's own future. If that
 * fails from the data, it tries a homotopy, and then both again from a path solved period by
 * period. Not thread-safe.
 */
public final class StackedSolver implements NonlinearSystem {
    private final Setting setting;
    private final Frame frame;
    private final Stack stack;
    private final Controls controls;
    private final Effort effort;
    private final Progress progress;
    private final BandLu lu;
    private final DampedNewton newton;
    private int jacobians;

    /** Leads past the range, and lags before it, are read from the frame. */
    public StackedSolver(
            Setting setting,
            Frame frame,
            PeriodRange range,
            Controls controls,
            Effort effort,
            Progress progress) {
        this.setting = setting;
        this.frame = frame;
        this.controls = controls;
        this.effort = effort;
        this.progress = progress;
        stack = new Stack(setting, range, true);
        lu = stack.newLu(effort::checkpoint);
        newton = newtonFor(this);
    }

    /**
     * Overwrites the unknowns in the frame, or throws a {@link RunFailure}. The caller checks the
     * solution.
     */
    public void solve() {
        double[] start = stack.read(frame);
        Optional<RunFailure> failure = from(start);
        if (failure.isPresent()) {
            stack.write(start, frame);
            if (!sweepPeriods() || from(stack.read(frame)).isPresent()) {
                throw failure.get();
            }
        }
    }

    @Override
    public void residuals(double[] point, double[] residuals) {
        stack.write(point, frame);
        for (int period = stack.range().first(); period <= stack.range().last(); period++) {
            stack.residuals(frame, period, residuals);
        }
    }

    @Override
    public void jacobian(double[] entries) {
        effort.count(1);
        progress.report(
                1 - Math.pow(0.7, jacobians++),
                "iteration " + jacobians + " over " + stack.range());
        for (int period = stack.range().first(); period <= stack.range().last(); period++) {
            stack.jacobian(frame, period, entries);
        }
    }

    private Optional<RunFailure> from(double[] start) {
        double[] point = start.clone();
        DampedNewton.Outcome outcome =
                newton.solve(point, controls.tolerance(), controls.mostIterations());
        stack.write(point, frame);
        if (outcome == DampedNewton.Outcome.CONVERGED) {
            return Optional.empty();
        }
        StackFailures failures = new StackFailures(setting.system(), stack, frame);
        Optional<RunFailure> plain = failures.of(outcome, newton);
        Homotopy homotopy = new Homotopy(this, point.length, this::newtonFor);
        double[] eased = start.clone();
        if (homotopy.solve(eased, controls.tolerance())) {
            stack.write(eased, frame);
            effort.warn(
                    stack.range().first(),
                    "the shock was too large for one step, and was applied in "
                            + homotopy.strides());
            return Optional.empty();
        }
        stack.write(point, frame);
        return plain.or(() -> Optional.of(failures.unsolved(homotopy.reached())));
    }

    /** Each period with its leads as they stand. Returns whether that gave a path to start from. */
    private boolean sweepPeriods() {
        PeriodSolver solver = new PeriodSolver(setting.system(), controls, new Effort(progress));
        try {
            for (int period = stack.range().first(); period <= stack.range().last(); period++) {
                solver.solve(frame, period, setting.regime(period));
            }
            return true;
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure noPath) {
            return false;
        }
    }

    private DampedNewton newtonFor(NonlinearSystem equations) {
        return new DampedNewton(equations, stack.pattern(), lu, effort::checkpoint);
    }
}

package org.tervo.solver.econometric.period;

import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;

/** A simultaneous block, or one equation that cannot be turned into a formula. */
final class Loop implements Block {
    private final EquationSystem system;
    private final Structure.Group group;
    private @Nullable LoopJacobian jacobian;
    private @Nullable Sweep sweep;

    Loop(EquationSystem system, Structure.Group group) {
        this.system = system;
        this.group = group;
    }

    @Override
    public BlockSolver newSolver(Controls controls, Effort effort) {
        return controls.method() == Controls.Method.GAUSS_SEIDEL && size() > 1
                ? new GaussSeidel(this, controls, effort)
                : new NewtonLoop(this, controls, effort);
    }

    EquationSystem system() {
        return system;
    }

    int size() {
        return group.equations().length;
    }

    int[] equations() {
        return group.equations();
    }

    int[] columns() {
        return group.columns();
    }

    LoopJacobian jacobian() {
        synchronized (system.graph()) {
            LoopJacobian made = jacobian == null ? new LoopJacobian(system, group) : jacobian;
            jacobian = made;
            return Objects.requireNonNull(made);
        }
    }

    Sweep sweep() {
        synchronized (system.graph()) {
            Sweep made = sweep == null ? new Sweep(system, group) : sweep;
            sweep = made;
            return Objects.requireNonNull(made);
        }
    }

    /** Overwrites the point with the first guess for each unknown. */
    void guess(Frame frame, int period, double[] point) {
        for (int i = 0; i < point.length; i++) {
            point[i] = frame.guess(period, group.columns()[i]);
        }
    }

    void write(double[] point, double[] cells, int base) {
        int[] columns = group.columns();
        for (int i = 0; i < point.length; i++) {
            cells[base + columns[i]] = point[i];
        }
    }
}

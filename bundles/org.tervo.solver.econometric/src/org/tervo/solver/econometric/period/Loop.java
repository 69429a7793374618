package org.tervo.solver.econometric.period;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.PeriodView;

/** A simultaneous block, or one equation that cannot be turned into a formula. */
final class Loop implements Block {
    private final EquationSystem system;
    private final Structure.Group group;
    private @Nullable LoopJacobian jacobian;
    private @Nullable GaussSeidelSweep sweep;

    Loop(EquationSystem system, Structure.Group group) {
        this.system = system;
        this.group = group;
    }

    @Override
    public BlockSolver newSolver(Tools tools, PeriodView view) {
        return tools.controls().method() == Controls.Method.GAUSS_SEIDEL && size() > 1
                ? new GaussSeidel(this, tools, view)
                : new NewtonLoop(this, tools, view);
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

    GaussSeidelSweep sweep() {
        synchronized (system.graph()) {
            GaussSeidelSweep made = sweep == null ? new GaussSeidelSweep(system, group) : sweep;
            sweep = made;
            return Objects.requireNonNull(made);
        }
    }

    /** Takes positions in the block. */
    List<String> namesOfColumns(int[] positions) {
        return Arrays.stream(positions)
                .mapToObj(i -> system.columns().get(columns()[i]).toString())
                .toList();
    }

    double[] read(PeriodView view) {
        return Arrays.stream(columns()).mapToDouble(view::value).toArray();
    }

    void write(double[] point, double[] cells, int base) {
        int[] columns = group.columns();
        for (int i = 0; i < point.length; i++) {
            cells[base + columns[i]] = point[i];
        }
    }
}

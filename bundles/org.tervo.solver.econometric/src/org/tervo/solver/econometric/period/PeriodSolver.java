package org.tervo.solver.econometric.period;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.Regime;

/**
 * Solves and checks one period after another. Each thread needs its own; make them on one thread.
 */
public final class PeriodSolver {
    private record Prepared(int[] equations, List<Block.BlockSolver> blocks) {}

    private final EquationSystem system;
    private final Plans plans;
    private final Controls controls;
    private final Effort effort;
    private final SolutionCheck check;
    private final Map<Regime, Prepared> prepared = new HashMap<>();

    public PeriodSolver(EquationSystem system, Controls controls, Effort effort) {
        this.system = system;
        this.controls = controls;
        this.effort = effort;
        plans = Plans.of(system);
        check = new SolutionCheck(system, controls, effort);
    }

    /**
     * Overwrites the unknowns in the period's row. Lags and leads are read from the frame as it
     * stands.
     *
     * @throws RunFailure unless every equation of the regime then holds
     */
    public void solve(Frame frame, int period, Regime regime) {
        Prepared ready = prepared.get(regime);
        if (ready == null) {
            Plan plan = plans.under(regime, new PeriodView(system, frame, period));
            ready =
                    new Prepared(
                            plan.equations(),
                            plan.blocks().stream()
                                    .map(block -> block.newSolver(controls, effort))
                                    .toList());
            prepared.put(regime, ready);
        }
        for (Block.BlockSolver block : ready.blocks()) {
            block.solve(frame, period);
        }
        check.require(ready.equations(), frame, period);
    }

    public double largestResidual() {
        return check.largest();
    }
}

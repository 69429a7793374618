package org.tervo.solver.econometric.period;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.tervo.math.expression.Isolation;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Regime;

/** The code that solves a sound system in one period. */
final class Plan {
    private final List<Block> blocks = new ArrayList<>();
    private final int[] equations;

    Plan(EquationSystem system, Regime regime, Structure structure) {
        equations = regime.equations(system.size());
        List<Recursion.Formula> run = new ArrayList<>();
        for (Structure.Group group : structure.groups()) {
            int equation = group.equations()[0];
            OptionalInt formula = group.equations().length == 1
                    ? Isolation.solve(system.graph(), system.equation(equation).residual(), group.columns()[0])
                    : OptionalInt.empty();
            if (formula.isPresent()) {
                run.add(new Recursion.Formula(equation, group.columns()[0], formula.getAsInt()));
            } else {
                end(run, system);
                blocks.add(new Loop(system, group));
            }
        }
        end(run, system);
    }

    List<Block> blocks() {
        return blocks;
    }

    int[] equations() {
        return equations;
    }

    private void end(List<Recursion.Formula> run, EquationSystem system) {
        if (!run.isEmpty()) {
            blocks.add(new Recursion(system, List.copyOf(run)));
            run.clear();
        }
    }
}

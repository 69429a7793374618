package org.tervo.solver.econometric.system;

import org.tervo.model.econometric.Equation;
import org.tervo.translate.Instance;

/**
 * The nodes of one equation. Each follows the branch that applies.
 *
 * @param right without the add-factor, with what AR errors carry over
 * @param residual left - (right + add-factor)
 * @param applies 0 where no branch does, so that the variable keeps its data
 */
public record SystemEquation(Instance instance, int left, int right, int residual, int applies) {
    public String name() {
        return instance.name();
    }

    public Equation element() {
        return (Equation) instance.symbol();
    }
}

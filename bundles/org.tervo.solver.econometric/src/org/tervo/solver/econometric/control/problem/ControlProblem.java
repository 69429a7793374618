package org.tervo.solver.econometric.control.problem;

import java.util.BitSet;
import java.util.Set;
import org.tervo.solver.econometric.scenario.Setting;

/** A policy as both methods and the report see it: its formulas, its loss, and its variables over all periods. */
public record ControlProblem(Horizon horizon, Loss loss, Numbering numbering, Formulas formulas, PolicySizes sizes) {
    /** Takes an instrument or a constraint in a stage, with its number among the columns and rows. */
    public interface BoundedVisitor {
        void visit(Bounded bounded, int stage, int variable);
    }

    /**
     * The setting's frame must hold the path that the search starts from.
     *
     * @param dormant by stage, the equations to leave out with their unknowns
     */
    public static ControlProblem of(Horizon horizon, Loss loss, Setting setting, BitSet[] dormant) {
        Numbering numbering = new Numbering(horizon, setting, dormant);
        Formulas formulas = new Formulas(horizon, loss, Set.of());
        return new ControlProblem(horizon, loss, numbering, formulas, new PolicySizes(horizon, loss, setting.frame()));
    }

    /** Visits the instruments and then the constraints, each in the stages where it is in force. */
    public void forEachBounded(BoundedVisitor visitor) {
        for (int i = 0; i < horizon.instruments.size(); i++) {
            visitStages(horizon.instruments.get(i), 0, numbering.ofInstruments[i], visitor);
        }
        for (int i = 0; i < horizon.limits.size(); i++) {
            visitStages(horizon.limits.get(i), numbering.columns(), numbering.ofLimits[i], visitor);
        }
    }

    private void visitStages(Bounded bounded, int offset, int[] numbers, BoundedVisitor visitor) {
        for (int stage = 0; stage < horizon.stages(); stage++) {
            if (bounded.holdsIn(stage)) {
                visitor.visit(bounded, stage, offset + numbers[stage]);
            }
        }
    }
}

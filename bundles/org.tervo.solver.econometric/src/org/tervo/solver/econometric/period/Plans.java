package org.tervo.solver.econometric.period;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.Regime;

/** The plans of a system, made once for each regime. Thread-safe. */
final class Plans {
    private final EquationSystem system;
    private final Map<Regime, Plan> plans = new HashMap<>();

    private Plans(EquationSystem system) {
        this.system = system;
    }

    static Plans of(EquationSystem system) {
        return system.derived(Plans.class, () -> new Plans(system));
    }

    /** Fails, in the period that asks, if the regime is structurally singular. */
    Plan under(Regime regime, PeriodView view) {
        synchronized (system.graph()) {
            return plans.computeIfAbsent(regime, unseen -> {
                Structure structure = new Structure(system, regime);
                Optional<String> fault = structure.fault();
                if (fault.isPresent()) {
                    throw view.failure(fault.get(), structure.culprit());
                }
                return new Plan(system, regime, structure);
            });
        }
    }
}

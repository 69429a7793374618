package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import org.tervo.data.PeriodRange;
import org.tervo.model.econometric.Clause;
import org.tervo.solver.econometric.system.SystemEquation;

/**
 * What the model says about estimating one equation.
 *
 * @param coefficients the columns of those without values, in the equation or its restrictions
 * @param instruments their nodes; none if the method has no use for them
 * @param autoregressive the columns of the coefficients of its AR errors
 */
record Specification(
        int number,
        SystemEquation equation,
        SortedSet<Integer> coefficients,
        Optional<PeriodRange> sample,
        List<Integer> instruments,
        List<Constraint> constraints,
        Set<Integer> autoregressive) {
    /** A linear equation in coefficients, with weights by column. */
    record Constraint(Clause source, Map<Integer, Double> weights, double value) {}

    String name() {
        return equation.name();
    }

    Specification withInstruments(List<Integer> others) {
        return new Specification(number, equation, coefficients, sample, others, constraints, autoregressive);
    }
}

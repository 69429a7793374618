package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import org.tervo.data.PeriodRange;
import org.tervo.math.ints.IntList;
import org.tervo.model.econometric.Clause;
import org.tervo.solver.econometric.system.SystemEquation;

/**
 * What the model says about estimating one equation.
 *
 * @param coefficients the columns of those to be estimated, in the equation or its restrictions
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

    /** What estimating some equations evaluates: their residuals and their instruments. */
    static int[] nodes(List<Specification> equations) {
        IntList nodes = new IntList();
        for (Specification each : equations) {
            nodes.add(each.equation().residual());
            each.instruments().forEach(nodes::add);
        }
        return nodes.toArray();
    }

    Specification withConstraints(List<Constraint> others) {
        return new Specification(number, equation, coefficients, sample, instruments, others, autoregressive);
    }

    Specification withInstruments(List<Integer> others) {
        return new Specification(number, equation, coefficients, sample, others, constraints, autoregressive);
    }
}

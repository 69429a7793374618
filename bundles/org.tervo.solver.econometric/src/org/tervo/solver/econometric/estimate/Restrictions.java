package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.AlmonLag;
import org.tervo.model.econometric.Restriction;
import org.tervo.model.results.Estimate;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EarlierEstimates;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.SystemEquation;
import org.tervo.translate.Bindings;

/** Reads the clauses {@code restrict} and {@code almon} as linear equations in the coefficients to be estimated. */
record Restrictions(EquationSystem system, EarlierEstimates held) {
    /** Held estimates meet a restriction if they miss it by no more than this share of its terms. */
    private static final double MET = 1e-9;

    /** Faults are {@link InputException}s. */
    List<Specification.Constraint> of(SystemEquation equation) {
        List<Specification.Constraint> written = new ArrayList<>();
        for (Restriction restriction : Expressions.within(equation.element(), Restriction.class)) {
            written.add(restriction(restriction, equation.instance().bindings()));
        }
        Expressions.within(equation.element(), AlmonLag.class).forEach(lag -> written.addAll(almon(lag)));
        List<Specification.Constraint> open = new ArrayList<>();
        written.forEach(constraint -> withoutHeld(constraint).ifPresent(open::add));
        return open;
    }

    /** Moves the held estimates to the right side. Nothing is left of a constraint that they meet by themselves. */
    private Optional<Specification.Constraint> withoutHeld(Specification.Constraint constraint) {
        Map<Integer, Double> weights = new TreeMap<>(constraint.weights());
        double value = constraint.value();
        double terms = 0;
        for (Map.Entry<Integer, Estimate> estimate : held.byColumn().entrySet()) {
            double term = weights.getOrDefault(estimate.getKey(), 0.0)
                    * estimate.getValue().getValue();
            weights.remove(estimate.getKey());
            value -= term;
            terms += Math.abs(term);
        }
        return weights.isEmpty() && Math.abs(value) <= MET * terms
                ? Optional.empty()
                : Optional.of(new Specification.Constraint(constraint.source(), weights, value));
    }

    private Specification.Constraint restriction(Restriction restriction, Bindings bindings) {
        Graph graph = system.graph();
        int gap = graph.subtract(
                system.node(restriction.getLeft(), bindings, 0), system.node(restriction.getRight(), bindings, 0));
        Gradient gradient = new Gradient(graph, gap, variable -> true);
        Map<Integer, Double> weights = new TreeMap<>();
        for (int i = 0; i < gradient.size(); i++) {
            if (system.columns().columnOf(gradient.variable(i)).role() != Column.Role.COEFFICIENT
                    || !graph.isConstant(gradient.derivative(i))) {
                throw new InputException(
                        Places.of(restriction),
                        "A restriction must be linear in the coefficients, and hold no series. For"
                                + " any other, put it into the equation.");
            }
            weights.put(gradient.variable(i), graph.valueOf(gradient.derivative(i)));
        }
        return new Specification.Constraint(
                restriction, weights, -new Evaluation(graph, variable -> 0, gap).value(gap));
    }

    /** Weights lie on a polynomial of degree d exactly if their differences of order d + 1 are zero. */
    private List<Specification.Constraint> almon(AlmonLag lag) {
        if (system.constants().written((Symbol) lag.getWeights().getTarget()).isPresent()) {
            return List.of();
        }
        List<Column> weights = system.columnsOf(lag.getWeights());
        if (((Symbol) lag.getWeights().getTarget()).getIndices().size() != 1 || weights.size() <= lag.getDegree()) {
            throw new InputException(
                    Places.of(lag),
                    "An Almon lag of degree "
                            + lag.getDegree()
                            + " needs a family with one index and at least "
                            + Words.count(lag.getDegree() + 1, "member")
                            + ".");
        }
        List<Specification.Constraint> constraints = new ArrayList<>();
        int order = lag.getDegree() + 1;
        for (int first = 0; first + order < weights.size(); first++) {
            Map<Integer, Double> difference = new TreeMap<>();
            for (int step = 0; step <= order; step++) {
                difference.put(
                        weights.get(first + step).id(),
                        (step % 2 == 0 ? 1 : -1) * CombinatoricsUtils.binomialCoefficientDouble(order, step));
            }
            constraints.add(new Specification.Constraint(lag, difference, 0));
        }
        Stream.of(
                        lag.isNearZero() ? weights.subList(0, 1) : List.<Column>of(),
                        lag.isFarZero() ? weights.subList(weights.size() - 1, weights.size()) : List.<Column>of())
                .flatMap(List::stream)
                .forEach(end -> constraints.add(new Specification.Constraint(lag, Map.of(end.id(), 1.0), 0)));
        return constraints;
    }
}

package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.AlmonLag;
import org.tervo.model.econometric.Autoregression;
import org.tervo.model.econometric.Instruments;
import org.tervo.model.econometric.Restriction;
import org.tervo.model.econometric.Sample;
import org.tervo.solver.Request;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.ColumnLists;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.SystemEquation;
import org.tervo.translate.Bindings;
import org.tervo.translate.Periods;

/** Reads what is to be estimated from a model and a run. Faults are {@link InputException}s. */
final class Specifications {
    private final Request request;
    private final EquationSystem system;
    private final Method method;

    Specifications(Request request) {
        this.request = request;
        system = EquationSystem.of(request.constants());
        method = EstimationOptions.method(request.options());
    }

    /** The likelihood of FIML holds every disturbance, even that of an equation with nothing to estimate. */
    List<Specification> all() {
        Optional<List<Column>> named = ColumnLists.read(request, EstimationOptions.EQUATIONS, Column.Role.ENDOGENOUS);
        if (named.isPresent() && method == Method.FIML) {
            throw new InputException(
                    request.options().place(EstimationOptions.EQUATIONS),
                    "fiml estimates the whole model, so it takes no list of equations.");
        }
        List<Specification> all = IntStream.range(0, system.size())
                .filter(number -> !system.equation(number).element().isIdentity())
                .filter(number ->
                        named.isEmpty() || named.get().contains(system.columns().get(number)))
                .mapToObj(this::read)
                .filter(each -> method == Method.FIML || !each.coefficients().isEmpty())
                .toList();
        for (Column column : named.orElse(List.of())) {
            if (all.stream().noneMatch(each -> each.number() == column.id())) {
                throw new InputException(
                        request.options().place(EstimationOptions.EQUATIONS),
                        column
                                + " is an identity or has no coefficient without a value, so there"
                                + " is nothing to estimate.");
            }
        }
        List<Integer> pooled = all.stream()
                .flatMap(each -> each.instruments().stream())
                .distinct()
                .toList();
        return method == Method.THREESLS
                ? all.stream().map(each -> each.withInstruments(pooled)).toList()
                : all;
    }

    /** 1, and every exogenous variable and lag that the equations read. */
    List<Integer> predetermined() {
        Columns columns = system.columns();
        return IntStream.concat(
                        IntStream.of(Graph.ONE),
                        IntStream.range(0, system.size())
                                .flatMap(number -> IntStream.of(system.variablesOf(number)))
                                .distinct()
                                .filter(variable -> columns.shiftOf(variable) < 0
                                        || Set.of(Column.Role.EXOGENOUS, Column.Role.TIME)
                                                .contains(columns.columnOf(variable)
                                                        .role()))
                                .map(system.graph()::variable))
                .boxed()
                .toList();
    }

    private Specification read(int number) {
        SystemEquation equation = system.equation(number);
        Bindings bindings = equation.instance().bindings();
        List<Specification.Constraint> constraints = new ArrayList<>();
        Expressions.within(equation.element(), Restriction.class)
                .forEach(restriction -> constraints.add(restriction(restriction, bindings)));
        Expressions.within(equation.element(), AlmonLag.class).forEach(lag -> constraints.addAll(almon(lag)));
        SortedSet<Integer> coefficients = IntStream.of(system.variablesOf(number))
                .filter(this::isCoefficient)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        constraints.forEach(
                constraint -> coefficients.addAll(constraint.weights().keySet()));
        Optional<PeriodRange> sample = request.options()
                .find(EstimationOptions.OVER)
                .or(() -> Expressions.within(equation.element(), Sample.class).stream()
                        .findFirst()
                        .map(own -> Periods.range(own.getPeriods(), request.constants())));
        Set<Integer> autoregressive = Expressions.within(equation.element(), Autoregression.class).stream()
                .flatMap(errors -> errors.getCoefficients().stream())
                .flatMap(rho -> IntStream.of(system.graph().variablesUnder(system.node(rho, bindings, 0)))
                        .boxed())
                .collect(Collectors.toSet());
        return new Specification(
                number,
                equation,
                coefficients,
                sample,
                method.usesInstruments() ? instruments(equation) : List.of(),
                constraints,
                autoregressive);
    }

    private List<Integer> instruments(SystemEquation equation) {
        List<Expression> own = Expressions.within(equation.element(), Instruments.class).stream()
                .flatMap(clause -> clause.getValues().stream())
                .toList();
        List<Integer> nodes = new ArrayList<>();
        for (Expression instrument : own.isEmpty()
                ? request.options().find(EstimationOptions.INSTRUMENTS).orElse(List.of())
                : own) {
            int node = system.node(instrument, equation.instance().bindings(), 0);
            if (IntStream.of(system.graph().variablesUnder(node)).anyMatch(this::isCoefficient)) {
                throw new InputException(
                        Places.of(instrument),
                        "An instrument cannot hold a coefficient that is still to be estimated.");
            }
            nodes.add(node);
        }
        return nodes.isEmpty() ? predetermined() : nodes;
    }

    private Specification.Constraint restriction(Restriction restriction, Bindings bindings) {
        Graph graph = system.graph();
        int gap = graph.subtract(
                system.node(restriction.getLeft(), bindings, 0), system.node(restriction.getRight(), bindings, 0));
        Gradient gradient = new Gradient(graph, gap, variable -> true);
        Map<Integer, Double> weights = new TreeMap<>();
        for (int i = 0; i < gradient.size(); i++) {
            if (!isCoefficient(gradient.variable(i)) || !graph.isConstant(gradient.derivative(i))) {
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

    private boolean isCoefficient(int variable) {
        return system.columns().columnOf(variable).role() == Column.Role.COEFFICIENT;
    }
}

package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Expression;
import org.tervo.model.econometric.Autoregression;
import org.tervo.model.econometric.Instruments;
import org.tervo.model.econometric.Sample;
import org.tervo.solver.Request;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.ColumnLists;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.EarlierEstimates;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.SystemEquation;
import org.tervo.translate.Bindings;
import org.tervo.translate.Periods;

/** Reads what is to be estimated from a model and a run. Faults are {@link InputException}s. */
final class Specifications {
    private final Request request;
    private final EquationSystem system;
    private final Method method;
    private final EarlierEstimates held;

    /** False while a run that holds estimates is checked, as it is not yet known which. */
    private final boolean heldAreKnown;

    Specifications(Request request, EarlierEstimates held) {
        this(request, held, true);
    }

    private Specifications(Request request, EarlierEstimates held, boolean heldAreKnown) {
        this.held = held;
        this.heldAreKnown = heldAreKnown;
        this.request = request;
        system = EquationSystem.of(request.constants());
        method = EstimationOptions.method(request.options());
    }

    /** For finding the faults that show without earlier results. */
    static Specifications beforeRun(Request request) {
        boolean holdsNone =
                request.options().written(EstimationOptions.COEFFICIENTS).isEmpty();
        return new Specifications(request, EarlierEstimates.NONE, holdsNone);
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
                        column + " is an identity or has no coefficient without a value"
                                + (held.byColumn().isEmpty() ? "" : " from the model or from run " + held.run())
                                + ", so there is nothing to estimate.");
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
        Set<Integer> nodes = new LinkedHashSet<>(List.of(Graph.ONE));
        for (int number = 0; number < system.size(); number++) {
            for (int variable : system.variablesOf(number)) {
                Column.Role role = columns.columnOf(variable).role();
                if (columns.shiftOf(variable) < 0 || role == Column.Role.EXOGENOUS || role == Column.Role.TIME) {
                    nodes.add(system.graph().variable(variable));
                }
            }
        }
        return List.copyOf(nodes);
    }

    private Specification read(int number) {
        SystemEquation equation = system.equation(number);
        Bindings bindings = equation.instance().bindings();
        List<Specification.Constraint> constraints = new Restrictions(system, held).of(equation);
        SortedSet<Integer> coefficients = IntStream.of(system.variablesOf(number))
                .filter(this::isUnknown)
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
            if (heldAreKnown
                    && IntStream.of(system.graph().variablesUnder(node)).anyMatch(this::isUnknown)) {
                throw new InputException(
                        Places.of(instrument),
                        "An instrument cannot hold a coefficient that is still to be estimated.");
            }
            nodes.add(node);
        }
        return nodes.isEmpty() ? predetermined() : nodes;
    }

    private boolean isUnknown(int variable) {
        return system.columns().columnOf(variable).role() == Column.Role.COEFFICIENT && !held.has(variable);
    }
}

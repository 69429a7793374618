package org.tervo.solver.econometric.unitroot;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tervo.base.InputException;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;
import org.tervo.model.core.Symbol;
import org.tervo.solver.Request;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;

/** The options of a test for unit roots. */
final class UnitRootOptions {
    static final OptionSpec<List<Expression>> OF = new OptionSpec<>(
            "of",
            new OptionType.Items(),
            null,
            "The series to test, or formulas such as log(x) and diff(x). Required.");
    static final OptionSpec<Integer> LAGS = new OptionSpec<>(
            "lags",
            new OptionType.Whole(0, 1000),
            null,
            "The number of lagged changes in the regression; by default the best by Akaike's criterion.");
    static final OptionSpec<Boolean> TREND = new OptionSpec<>(
            "trend", new OptionType.Flag(), false, "Whether the series may be stationary around a linear trend.");
    static final OptionSpec<PeriodRange> OVER = new OptionSpec<>(
            "over",
            new OptionType.PeriodSpan(),
            null,
            "The periods to test, of which the first only supply lags; by default all of the data.");
    static final OptionSpec<Run> COEFFICIENTS = SimulationOptions.COEFFICIENTS;

    static final List<OptionSpec<?>> ALL = List.of(OF, LAGS, TREND, OVER, COEFFICIENTS);

    private UnitRootOptions() {}

    /** The nodes to test by their names, with each member of a family. Faults are {@link InputException}s. */
    static Map<String, Integer> series(Request request, EquationSystem system) {
        List<Expression> items = request.options()
                .find(OF)
                .orElseThrow(() -> new InputException(
                        Places.ofName(request.run()),
                        "unit_root needs the series to test, as in unit_root(of = [x, diff(x)])."));
        Map<String, Integer> nodes = new LinkedHashMap<>();
        for (Expression item : items) {
            if (item instanceof Reference reference && isFamily(reference)) {
                system.columnsOf(reference)
                        .forEach(column ->
                                nodes.put(column.name(), system.graph().variable(column.id())));
            } else {
                nodes.put(ExpressionPrinter.print(item), node(item, system));
            }
        }
        return nodes;
    }

    private static int node(Expression item, EquationSystem system) {
        int node = system.node(item);
        for (int variable : system.graph().variablesUnder(node)) {
            if (system.columns().columnOf(variable).role() != Column.Role.COEFFICIENT) {
                return node;
            }
        }
        throw new InputException(Places.of(item), "of lists series, but this is the same in every period.");
    }

    private static boolean isFamily(Reference reference) {
        return reference.getIndices().isEmpty()
                && reference.getTarget() instanceof Symbol symbol
                && !symbol.getIndices().isEmpty();
    }
}

package org.tervo.translate.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.data.Table;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.math.expression.ComplexParts;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Call;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Statement;
import org.tervo.model.fit.DataColumn;
import org.tervo.model.fit.FitData;
import org.tervo.model.fit.Observation;
import org.tervo.model.program.Decision;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;
import org.tervo.translate.Timeless;
import org.tervo.translate.Translator;
import org.tervo.translate.program.ExpandedProgram;

/** Writes a fit out. Faults are {@link InputException}s. */
final class CurveTranslator implements Timeless {
    private final Constants constants;
    private final LoadedModel model;
    private final Graph graph = new Graph();
    private final int imaginaryUnit = graph.variable(Integer.MAX_VALUE);
    private final ComplexParts complex = new ComplexParts(graph, imaginaryUnit);
    private final Translator translator;
    private final List<ExpandedProgram.Column> parameters = new ArrayList<>();
    private final List<DataColumn> columns = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Curves.Part> parts = new ArrayList<>();

    CurveTranslator(Constants constants) {
        this.constants = constants;
        model = constants.model();
        translator = new Translator(constants, graph, this);
    }

    Curves translate() {
        Optional<Table> table = model.all(FitData.class).stream().findFirst().map(data -> model.inputs()
                .table(data.getPath()));
        needed(Decision.class, "var rate start 1");
        needed(Observation.class, "observe y ~ exp(-rate*x)");
        model.all(Decision.class)
                .forEach(decision -> constants.sets().instances(decision).forEach(instance -> {
                    ExpandedProgram.Column parameter = ExpandedProgram.Column.of(constants, decision, instance);
                    if (parameter.lower() > parameter.upper()) {
                        throw new InputException(
                                Places.ofName(decision), "The bounds of " + instance.name() + " leave it no value.");
                    }
                    numbers.put(instance.name(), parameters.size());
                    parameters.add(parameter);
                }));
        model.all(Observation.class)
                .forEach(observation ->
                        constants.sets().instances(observation).forEach(instance -> add(observation, instance)));
        return new Curves(
                graph,
                parameters,
                columns,
                table,
                columns.stream()
                        .map(column -> cells(table.orElseThrow(), column.getName()))
                        .toArray(double[][]::new),
                parts);
    }

    @Override
    public int node(Reference use, Instance instance, int shift) {
        if (instance.symbol() instanceof DataColumn column && !columns.contains(column)) {
            numbers.put(instance.name(), numbers.size());
            columns.add(column);
        }
        if (!(instance.symbol() instanceof DataColumn || instance.symbol() instanceof Decision)) {
            throw Timeless.noNumber(use, instance);
        }
        return graph.variable(numbers.getOrDefault(instance.name(), 0));
    }

    @Override
    public int imaginaryUnit(Call use) {
        return imaginaryUnit;
    }

    private void add(Observation observation, Instance instance) {
        ComplexParts.Parts measured = ofData(observation.getMeasured(), instance, "What is measured");
        ComplexParts.Parts formula = parts(observation.getFormula(), instance);
        ComplexParts.Parts weight = observation.getWeight() == null
                ? new ComplexParts.Parts(Graph.ONE, Graph.ZERO)
                : ofData(observation.getWeight(), instance, "A weight");
        if (weight.imaginary() != Graph.ZERO) {
            throw new InputException(Places.of(observation.getWeight()), "A weight cannot be complex.");
        }
        boolean real = measured.imaginary() == Graph.ZERO && formula.imaginary() == Graph.ZERO;
        String name = observation.isUnlabelled() && model.all(Observation.class).size() == 1 && real
                ? ExpressionPrinter.print(observation.getMeasured())
                : instance.name();
        int number = parts.size();
        parts.add(new Curves.Part(
                name + (real ? "" : ", real part"),
                observation,
                number,
                measured.real(),
                formula.real(),
                weight.real()));
        if (!real) {
            parts.add(new Curves.Part(
                    name + ", imaginary part",
                    observation,
                    number,
                    measured.imaginary(),
                    formula.imaginary(),
                    weight.real()));
        }
    }

    private ComplexParts.Parts ofData(Expression expression, Instance instance, String what) {
        ComplexParts.Parts found = parts(expression, instance);
        List<String> unknown = Arrays.stream(graph.variablesUnder(found.real(), found.imaginary()))
                .filter(variable -> variable < parameters.size())
                .sorted()
                .mapToObj(variable -> parameters.get(variable).name())
                .toList();
        if (!unknown.isEmpty()) {
            throw new InputException(
                    Places.of(expression),
                    what + " must follow from the data alone, but this depends on " + Words.all(unknown) + ".");
        }
        return found;
    }

    private ComplexParts.Parts parts(Expression expression, Instance instance) {
        try {
            return complex.of(translator.node(expression, instance.bindings(), 0));
        } catch (ComplexParts.NotAnalytic fault) {
            throw new InputException(
                    Places.of(expression),
                    "A complex number can be added, multiplied, divided and raised to a power, and"
                            + " go into abs, exp, log, sqrt, sin, cos, tan, sinh, cosh, tanh, asinh,"
                            + " acosh and atanh. Here one goes into '"
                            + fault.op().word()
                            + "'.");
        }
    }

    private void needed(Class<? extends Statement> type, String example) {
        if (model.all(type).isEmpty()) {
            throw new InputException(Places.ofName(model.root()), "A fit needs a statement such as '" + example + "'.");
        }
    }

    private static double[] cells(Table table, String name) {
        int column = table.header().indexOf(name);
        if (column != table.header().lastIndexOf(name)) {
            throw new InputException(
                    table.headerPlace(table.header().lastIndexOf(name)), "There is already a column '" + name + "'.");
        }
        return IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.number(row, column))
                .toArray();
    }
}

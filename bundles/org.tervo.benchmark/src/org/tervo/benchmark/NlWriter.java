package org.tervo.benchmark;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tervo.data.Period;
import org.tervo.data.PeriodRange;
import org.tervo.language.ModelLoader;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Reference;
import org.tervo.model.econometric.Branch;
import org.tervo.model.econometric.Equation;
import org.tervo.translate.Bindings;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;
import org.tervo.translate.Overrides;
import org.tervo.translate.Translator;
import org.tervo.translate.Unknowns;

/**
 * Writes a control problem over a model without branches or leads as one .nl file, so that Ipopt can solve the same.
 */
final class NlWriter implements Unknowns {
    private static final Map<Op, Integer> CODES = Map.ofEntries(
            Map.entry(Op.ADD, 0),
            Map.entry(Op.SUBTRACT, 1),
            Map.entry(Op.MULTIPLY, 2),
            Map.entry(Op.DIVIDE, 3),
            Map.entry(Op.POWER, 5),
            Map.entry(Op.NEGATE, 16),
            Map.entry(Op.LOG, 43),
            Map.entry(Op.EXP, 44),
            Map.entry(Op.ATANH, 47),
            Map.entry(Op.ASINH, 50),
            Map.entry(Op.ACOSH, 52));

    private final Constants constants;
    private final PeriodRange over;
    private final Graph graph = new Graph();
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final List<Double> starts = new ArrayList<>();
    private final StringBuilder out = new StringBuilder();

    /** Takes the path of every series that is to be a variable. A shift counts periods from the first. */
    private NlWriter(Constants constants, PeriodRange over, JsonObject paths) {
        this.constants = constants;
        this.over = over;
        for (int stage = 0; stage < over.size(); stage++) {
            for (String name : paths.keySet()) {
                numbers.put(stage + name, numbers.size());
                starts.add(paths.getAsJsonArray(name).get(stage).getAsDouble());
            }
        }
    }

    /** The model's named expression {@code loss} is the objective. */
    static String write(Path file, PeriodRange over, double discount, JsonObject start) {
        return new NlWriter(Constants.of(new ModelLoader(List::of).load(file), Overrides.NONE), over, start)
                .text(discount);
    }

    @Override
    public int node(Reference use, Instance instance, int shift) {
        int period = over.first() + shift;
        return shift >= 0
                ? graph.variable(Objects.requireNonNull(numbers.get(shift + instance.name())))
                : graph.constant(constants
                        .model()
                        .data()
                        .values(instance.name(), new PeriodRange(over.frequency(), period, period))[0]);
    }

    @Override
    public int time(Reference use, int shift) {
        return graph.constant(new Period(over.frequency(), over.first() + shift).time());
    }

    private String text(double discount) {
        Translator translator = new Translator(constants, graph, this);
        List<Affine> rows = new ArrayList<>();
        int loss = Graph.ZERO;
        for (int stage = 0; stage < over.size(); stage++) {
            for (Equation equation : constants.model().all(Equation.class)) {
                Branch branch = equation.getBranches().get(0);
                for (Instance instance : constants.sets().instances(equation)) {
                    int left = translator.node(branch.getLeft(), instance.bindings(), stage);
                    int right = translator.node(branch.getRight(), instance.bindings(), stage);
                    rows.add(Affine.of(graph, graph.subtract(left, right)));
                }
            }
            Definition named =
                    (Definition) constants.model().scope().linked("loss").orElseThrow();
            loss = graph.add(
                    loss,
                    graph.multiply(
                            graph.constant(Math.pow(discount, stage)),
                            translator.node(named.getValue(), Bindings.NONE, stage)));
        }
        rows.sort(Comparator.comparing(Affine::isLinear));
        header(rows, graph.variablesUnder(loss).length);
        for (int row = 0; row < rows.size(); row++) {
            expression("C" + row, rows.get(row).rest());
        }
        expression("O0 0", loss);
        out.append('x').append(starts.size()).append('\n');
        IntStream.range(0, starts.size()).forEach(column -> out.append(column)
                .append(' ')
                .append(starts.get(column))
                .append('\n'));
        out.append("r\n");
        rows.forEach(row -> out.append("4 ").append(-row.constant()).append('\n'));
        out.append("b\n").append("3\n".repeat(starts.size()));
        columnCounts(rows);
        for (int row = 0; row < rows.size(); row++) {
            terms("J" + row, entries(rows.get(row)));
        }
        terms("G0", entries(new Affine(0, new int[0], new double[0], loss)));
        return out.toString();
    }

    /** All variables are declared nonlinear, which spares ordering them. */
    private void header(List<Affine> rows, int inObjective) {
        int columns = starts.size();
        out.append(String.format(
                Locale.ROOT,
                "g3 1 1 0\n"
                        + " %d %d 1 0 %2$d\n"
                        + " %d 1\n"
                        + " 0 0\n"
                        + " %1$d %1$d %1$d\n"
                        + " 0 0 0 1\n"
                        + " 0 0 0 0 0\n"
                        + " %d %d\n"
                        + " 0 0\n"
                        + " 0 0 0 0 0\n",
                columns,
                rows.size(),
                rows.stream().filter(row -> !row.isLinear()).count(),
                rows.stream().mapToInt(row -> entries(row).size()).sum(),
                inObjective));
    }

    private void columnCounts(List<Affine> rows) {
        int[] counts = new int[starts.size()];
        rows.forEach(row -> entries(row).keySet().forEach(column -> counts[column]++));
        Arrays.parallelPrefix(counts, Integer::sum);
        out.append('k').append(counts.length - 1).append('\n');
        Arrays.stream(counts, 0, counts.length - 1)
                .forEach(count -> out.append(count).append('\n'));
    }

    private Map<Integer, Double> entries(Affine row) {
        Map<Integer, Double> entries = new TreeMap<>();
        Arrays.stream(graph.variablesUnder(row.rest())).forEach(column -> entries.put(column, 0.0));
        IntStream.range(0, row.variables().length).forEach(i -> entries.put(row.variables()[i], row.coefficients()[i]));
        return entries;
    }

    private void terms(String segment, Map<Integer, Double> entries) {
        out.append(segment).append(' ').append(entries.size()).append('\n');
        entries.forEach(
                (column, value) -> out.append(column).append(' ').append(value).append('\n'));
    }

    private void expression(String segment, int root) {
        out.append(segment).append('\n');
        Deque<Integer> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            int node = pending.pop();
            Op op = graph.op(node);
            String code =
                    switch (op) {
                        case CONSTANT -> "n" + graph.valueOf(node);
                        case VARIABLE -> "v" + graph.variableOf(node);
                        default -> "o" + Objects.requireNonNull(CODES.get(op));
                    };
            out.append(code).append('\n');
            for (int position = op.arity() - 1; position >= 0; position--) {
                pending.push(graph.operand(node, position));
            }
        }
    }
}

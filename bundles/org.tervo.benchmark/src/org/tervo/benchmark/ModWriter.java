package org.tervo.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tervo.base.SourceText;
import org.tervo.data.Period;
import org.tervo.data.PeriodRange;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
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
 * Writes the FRB/US experiment for Dynare: the equations with add-factors, and data in which those track the baseline.
 */
final class ModWriter implements Unknowns {
    /** Keeps the model's names clear of Dynare's keywords. */
    static final String PREFIX = "v_";

    private static final int LAGS = 16;
    private static final int LEADS = 9;

    private record Cell(String name, int shift) {}

    private final Graph graph = new Graph();
    private final List<Cell> cells = new ArrayList<>();
    private final Map<String, double[]> data = new LinkedHashMap<>();
    private final Set<String> endogenous = new LinkedHashSet<>();
    private final StringBuilder auxiliaries = new StringBuilder();
    private final LoadedModel model;
    private final PeriodRange range;

    private ModWriter(LoadedModel model, PeriodRange range) {
        this.model = model;
        this.range = range;
        model.all(Equation.class).forEach(equation -> endogenous.add(equation.getName()));
    }

    /** Returns the file up to its solver command. */
    static String write(Bench bench, Path experiment, String firstPeriod, int periods)
            throws IOException, InterruptedException {
        bench.time(
                bench.root().resolve(".build/cli/tervo").toString(),
                "convert",
                bench.input("frbus/frbus_mce.mdl").toString(),
                "equations.tervo");
        String text = Files.readString(experiment).replaceFirst("import \".*\"", "import \"equations.tervo\"");
        Period first = Period.parse(firstPeriod).orElseThrow();
        ModWriter writer = new ModWriter(
                new ModelLoader(List::of).load(new SourceText(experiment, text)),
                new PeriodRange(first.frequency(), first.ordinal() - LAGS, first.ordinal() + periods - 1 + LEADS));
        String equations = writer.equations(periods);
        List<String> exogenous = writer.data.keySet().stream()
                .filter(name -> !writer.endogenous.contains(name))
                .filter(name -> equations.contains(PREFIX + name + "(") || name.startsWith("af_"))
                .toList();
        bench.write("peer_endo.csv", writer.table(writer.endogenous, periods));
        bench.write("peer_exo.csv", writer.table(exogenous, periods));
        return "var "
                + names(writer.endogenous)
                + ";\nvarexo "
                + names(exogenous)
                + ";\nmodel;\n"
                + equations
                + writer.auxiliaries
                + "end;\nperfect_foresight_setup(periods = "
                + periods
                + ");\n"
                + "oo_.endo_simul = dlmread('peer_endo.csv');\n"
                + "oo_.exo_simul = transpose(dlmread('peer_exo.csv'));\n";
    }

    @Override
    public int node(Reference use, Instance instance, int shift) {
        series(instance.name());
        Cell cell = new Cell(instance.name(), shift);
        if (!cells.contains(cell)) {
            cells.add(cell);
        }
        return graph.variable(cells.indexOf(cell));
    }

    @Override
    public int time(Reference use, int shift) {
        throw new IllegalStateException("FRB/US does not read the time");
    }

    private double[] series(String name) {
        return data.computeIfAbsent(name, unseen -> model.data().values(name, range));
    }

    /** The branches of FRB/US cover all cases, so the last needs no condition. */
    private String equations(int periods) {
        Arrays.fill(series("dfpdbt"), LAGS, LAGS + periods, 0);
        Arrays.fill(series("dfpsrp"), LAGS, LAGS + periods, 1);
        Arrays.fill(series("drstar"), LAGS, LAGS + 4, 0);
        Arrays.fill(series("drstar"), LAGS + 4, LAGS + periods, 1);
        Translator translator = new Translator(Constants.of(model, Overrides.NONE), graph, this);
        StringBuilder text = new StringBuilder();
        for (Equation equation : model.all(Equation.class)) {
            int gap = -1;
            for (int i = equation.getBranches().size() - 1; i >= 0; i--) {
                Branch branch = equation.getBranches().get(i);
                int own = graph.subtract(
                        translator.node(branch.getLeft(), Bindings.NONE, 0),
                        translator.node(branch.getRight(), Bindings.NONE, 0));
                gap = gap < 0 ? own : graph.select(translator.node(branch.getCondition(), Bindings.NONE, 0), own, gap);
            }
            double[] addFactor = new double[range.size()];
            for (int row = LAGS; row < LAGS + periods; row++) {
                int at = row;
                addFactor[row] = new Evaluation(graph, variable -> valueAt(variable, at), gap).value(gap);
            }
            addFactor[LAGS] += equation.getName().equals("rffintay") ? 1 : 0;
            data.put("af_" + equation.getName(), addFactor);
            text.append(formula(gap))
                    .append(" = ")
                    .append(PREFIX)
                    .append("af_")
                    .append(equation.getName())
                    .append(";\n");
        }
        return text.toString();
    }

    private double valueAt(int variable, int row) {
        return series(cells.get(variable).name())[row + cells.get(variable).shift()];
    }

    private String formula(int node) {
        IntFunction<String> operand = position -> formula(graph.operand(node, position));
        String sign = Map.of(
                        Op.ADD,
                        "+",
                        Op.SUBTRACT,
                        "-",
                        Op.MULTIPLY,
                        "*",
                        Op.DIVIDE,
                        "/",
                        Op.POWER,
                        "^",
                        Op.LESS,
                        "<",
                        Op.AT_MOST,
                        "<=",
                        Op.AND,
                        "*")
                .getOrDefault(graph.op(node), "");
        return switch (graph.op(node)) {
            case CONSTANT -> "(" + graph.valueOf(node) + ")";
            case VARIABLE -> variable(cells.get(graph.variableOf(node)));
            case NEGATE -> "(-" + operand.apply(0) + ")";
            case SELECT ->
                "("
                        + operand.apply(0)
                        + "*"
                        + operand.apply(1)
                        + "+(1-"
                        + operand.apply(0)
                        + ")*"
                        + operand.apply(2)
                        + ")";
            default ->
                sign.isEmpty()
                        ? graph.op(node).word() + "(" + operand.apply(0) + ")"
                        : "(" + operand.apply(0) + sign + operand.apply(1) + ")";
        };
    }

    /** Dynare would make such auxiliaries itself, but then their data could only be set through a far slower route. */
    private String variable(Cell cell) {
        int step = endogenous.contains(cell.name()) ? Integer.signum(cell.shift()) : 0;
        int rest = cell.shift() - step;
        String name = rest == 0 ? cell.name() : cell.name() + (rest < 0 ? "_lag" : "_lead") + Math.abs(rest);
        if (!data.containsKey(name)) {
            double[] original = series(cell.name());
            data.put(
                    name,
                    IntStream.range(0, original.length)
                            .mapToDouble(row -> original[Math.max(0, Math.min(original.length - 1, row + rest))])
                            .toArray());
            if (step != 0) {
                endogenous.add(name);
                String source = variable(new Cell(cell.name(), rest));
                auxiliaries
                        .append(PREFIX)
                        .append(name)
                        .append(" = ")
                        .append(source)
                        .append(";\n");
            }
        }
        return PREFIX + name + "(" + step + ")";
    }

    /** A row for each series, from the period before the first to the one after the last. */
    private String table(Collection<String> names, int periods) {
        return names.stream()
                .map(name -> Arrays.stream(series(name), LAGS - 1, LAGS + periods + 1)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    private static String names(Collection<String> names) {
        return names.stream().map(name -> PREFIX + name).collect(Collectors.joining(" "));
    }
}

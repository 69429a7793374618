package org.tervo.solver.program.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tervo.math.convexity.Enclosure;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.math.size.NaturalSizes;
import org.tervo.model.program.ProgramFactory;
import org.tervo.optim.piecewise.GraphFormulas;
import org.tervo.optim.piecewise.Pressures;
import org.tervo.translate.program.Event;
import org.tervo.translate.program.ExpandedProgram;

/**
 * A program with chance blocks, written again in units in which its variables, rows and objective are near 1. The
 * methods work on that copy, so their steps and thresholds are pure numbers. The units are powers of two, which cost no
 * digit.
 *
 * <p>In the copy a hidden column stands for each convex use of abs, min or max, with a line for each operand. They
 * follow the model's own columns and lines.
 */
final class Rescaled {
    /** What a known value counts for beside a term of the model, which counts 1. */
    private static final double KNOWN = 10;

    private final ExpandedProgram model;
    private final Graph graph = new Graph();
    private final NaturalSizes sizes;

    /** Of the columns and then the lines. */
    private final double[] units;

    private final double objectiveUnit;
    private final int[] copies;
    private final ExpandedProgram program;
    private final List<ExpandedProgram.Column> hiddenColumns = new ArrayList<>();
    private final List<ExpandedProgram.Line> hiddenLines = new ArrayList<>();

    /** The node of the value that each hidden column stands for. */
    private final IntList hiddenValues = new IntList();

    /**
     * Takes values that the columns are known to be near, with 0 for each that is not known.
     *
     * @param hidesKinks whether there may be hidden columns
     */
    Rescaled(ExpandedProgram model, double[] known, boolean hidesKinks) {
        this.model = model;
        IntList formulas = new IntList();
        model.lines().forEach(line -> formulas.add(line.formula().node()));
        for (Event event : model.events()) {
            for (Event.Row row : event.rows()) {
                formulas.add(withRisk(row));
            }
        }
        sizes = sizesOf(formulas.toArray(), known);
        int columns = model.columns().size();
        units = new double[columns + model.lines().size()];
        Arrays.setAll(
                units, i -> powerOfTwo(i < columns ? sizes.ofUnknown(i) : sizes.ofFormula(formulas.get(i - columns))));
        objectiveUnit = powerOfTwo(sizes.ofFormula(model.objective().node()));
        formulas.add(model.objective().node());
        Pressures pressures = new Pressures(asFormulas());
        copies = new int[model.graph().size()];
        for (int node : model.graph().under(formulas.toArray())) {
            copies[node] = copy(node);
            if (hidesKinks && pressures.isConvexUse(node)) {
                copies[node] = hide(node, pressures.range(node));
            }
        }
        program = new ExpandedProgram(
                graph,
                columns(),
                lines(),
                model.goal(),
                formula(model.objective().node(), objectiveUnit),
                List.of(),
                model.events().stream().map(this::event).toList(),
                model.translator());
    }

    ExpandedProgram program() {
        return program;
    }

    /** The model's columns, from an array that begins with the copy's. */
    double[] toModel(double[] x) {
        double[] values = new double[model.columns().size()];
        Arrays.setAll(values, column -> x[column] * units[column]);
        return values;
    }

    double[] fromModel(double[] values) {
        double[] x = new double[model.columns().size()];
        Arrays.setAll(x, column -> values[column] / units[column]);
        return x;
    }

    /** Puts each hidden column at the value that it stands for, in place. */
    void raise(double[] x) {
        for (int hidden = 0; hidden < hiddenValues.size(); hidden++) {
            x[model.columns().size() + hidden] = graph.evaluate(x, hiddenValues.get(hidden))[0];
        }
    }

    /** Of an array over the copy's columns, some further ones and the lines: the model's own. */
    double[] ownPart(double[] values, int firstLine) {
        double[] own = Arrays.copyOf(values, units.length);
        System.arraycopy(
                values, firstLine, own, model.columns().size(), model.lines().size());
        return own;
    }

    /** Derivatives by the copy's own columns, and then lines, as those by the model's. */
    double[] perModelUnit(double[] slopes) {
        double[] own = new double[slopes.length];
        Arrays.setAll(own, i -> slopes[i] / units[i]);
        return own;
    }

    /** What 1 of the copy's objective is in the model's. */
    double objectiveUnit() {
        return objectiveUnit;
    }

    /** The model's objective, with its sense and its constant, from what the methods minimise. */
    double objective(double minimand) {
        return (model.maximizes() ? -minimand : minimand) * objectiveUnit
                + model.objective().parts().constant();
    }

    private NaturalSizes sizesOf(int[] formulas, double[] known) {
        NaturalSizes natural = new NaturalSizes(
                model.graph(),
                known.length,
                column -> column,
                column -> 0,
                formulas,
                model.objective().node());
        for (int i = 0; i < known.length; i++) {
            natural.confine(
                    i, model.columns().get(i).lower(), model.columns().get(i).upper());
            natural.suggest(i, known[i], KNOWN);
        }
        for (ExpandedProgram.Line line : model.lines()) {
            natural.limit(line.formula().node(), line.lower(), line.upper());
        }
        return natural;
    }

    /** A formula whose terms are a row's slack and its standard deviation. */
    private int withRisk(Event.Row row) {
        Graph own = model.graph();
        return own.add(row.slack(), own.apply(Op.SQRT, row.variance(own)));
    }

    /** A chance row gains by more slack, while its loadings may matter either way. */
    private GraphFormulas asFormulas() {
        IntList rows = new IntList();
        model.lines().forEach(line -> rows.add(line.formula().node()));
        List<Event.Row> risky =
                model.events().stream().flatMap(each -> each.rows().stream()).toList();
        risky.forEach(row -> rows.add(row.slack()));
        risky.forEach(row -> row.loadings().values().forEach(rows::add));
        double[] lower = Arrays.copyOf(model.lower(), model.columns().size() + rows.size());
        double[] upper = Arrays.copyOf(model.upper(), lower.length);
        Arrays.fill(upper, units.length, units.length + risky.size(), Double.POSITIVE_INFINITY);
        Graph own = model.graph();
        int objective = model.objective().node();
        return new GraphFormulas(
                own, model.maximizes() ? own.negate(objective) : objective, rows.toArray(), lower, upper);
    }

    /** Returns the node that stands for a kink from here on. */
    private int hide(int kink, Enclosure range) {
        Graph own = model.graph();
        double unit = powerOfTwo(sizes.ofFormula(kink));
        int column = graph.variable(model.columns().size() + hiddenColumns.size());
        ExpandedProgram.Column under = model.columns().get(own.variablesUnder(kink)[0]);
        hiddenColumns.add(new ExpandedProgram.Column(
                under.name(), under.source(), range.low() / unit, range.high() / unit, Double.NaN));
        hiddenValues.add(inUnit(kink, unit));
        int first = inUnit(own.operand(kink, 0), unit);
        int second = own.op(kink) == Op.ABS ? graph.negate(first) : inUnit(own.operand(kink, 1), unit);
        for (int operand : new int[] {first, second}) {
            int room = own.op(kink) == Op.MIN ? graph.subtract(operand, column) : graph.subtract(column, operand);
            Affine parts = Affine.of(graph, room);
            hiddenLines.add(new ExpandedProgram.Line(
                    under.name(),
                    ProgramFactory.eINSTANCE.createRequirement(),
                    new ExpandedProgram.Formula(room, parts),
                    -parts.constant(),
                    Double.POSITIVE_INFINITY));
        }
        return graph.multiply(graph.constant(unit), column);
    }

    private int copy(int node) {
        Graph own = model.graph();
        Op op = own.op(node);
        if (own.isConstant(node)) {
            return graph.constant(own.valueOf(node));
        }
        if (op.arity() == 0) {
            int column = own.variableOf(node);
            return graph.multiply(graph.constant(units[column]), graph.variable(column));
        }
        int first = copies[own.operand(node, 0)];
        return switch (op.arity()) {
            case 1 -> graph.apply(op, first);
            case 2 -> graph.apply(op, first, copies[own.operand(node, 1)]);
            default -> graph.select(first, copies[own.operand(node, 1)], copies[own.operand(node, 2)]);
        };
    }

    private int inUnit(int node, double unit) {
        Graph own = model.graph();
        int copy = own.isConstant(node) ? graph.constant(own.valueOf(node)) : copies[node];
        return graph.multiply(graph.constant(1 / unit), copy);
    }

    private ExpandedProgram.Formula formula(int node, double unit) {
        int scaled = inUnit(node, unit);
        return new ExpandedProgram.Formula(scaled, Affine.of(graph, scaled));
    }

    private List<ExpandedProgram.Column> columns() {
        List<ExpandedProgram.Column> columns = new ArrayList<>();
        for (ExpandedProgram.Column column : model.columns()) {
            double unit = units[columns.size()];
            columns.add(new ExpandedProgram.Column(
                    column.name(),
                    column.source(),
                    column.lower() / unit,
                    column.upper() / unit,
                    column.start() / unit));
        }
        columns.addAll(hiddenColumns);
        return columns;
    }

    private List<ExpandedProgram.Line> lines() {
        List<ExpandedProgram.Line> lines = new ArrayList<>();
        for (ExpandedProgram.Line line : model.lines()) {
            double unit = units[model.columns().size() + lines.size()];
            lines.add(new ExpandedProgram.Line(
                    line.name(),
                    line.source(),
                    formula(line.formula().node(), unit),
                    line.lower() / unit,
                    line.upper() / unit));
        }
        lines.addAll(hiddenLines);
        return lines;
    }

    private Event event(Event event) {
        List<Event.Row> rows = new ArrayList<>();
        for (Event.Row row : event.rows()) {
            double unit = powerOfTwo(sizes.ofFormula(withRisk(row)));
            Map<Integer, Integer> loadings = new TreeMap<>();
            row.loadings().forEach((axis, node) -> loadings.put(axis, inUnit(node, unit)));
            rows.add(new Event.Row(row.name(), inUnit(row.slack(), unit), loadings));
        }
        return new Event(event.name(), event.source(), event.level(), graph, rows);
    }

    private static double powerOfTwo(double size) {
        return Math.scalb(1.0, Math.getExponent(size));
    }
}

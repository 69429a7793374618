package org.tervo.optim.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.nonlinear.GraphProgram;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;

/**
 * A program in which a continuous column k stands for each floor, ceil and round, with a row that keeps the argument
 * within the step: 0 <= a - k <= 1 for floor(a). The argument of a sign is held on its side of 0 once the bounds of its
 * k allow only that side. Where every k is whole, it is the program as written, but for the ends of the steps. The
 * program's own columns and rows keep their numbers, and the new ones follow each.
 */
final class Relaxation implements Formulation {
    /** The nodes of the steps, in the formulas as written. */
    final int[] steps;

    private final GraphFormulas written;
    private final GraphFormulas relaxed;
    private final GraphProgram program;

    /** What each row's node has lost as a constant term. */
    private final double[] constants;

    Relaxation(GraphFormulas written) {
        this.written = written;
        Graph source = written.graph();
        steps = Kinks.steps(source, column -> true, written.roots());
        Graph graph = new Graph();
        int[] copies = copy(graph);
        int ownRows = written.rows().length;
        int[] rows = new int[ownRows + steps.length];
        constants = new double[rows.length];
        double[] lower = new double[columns() + rows.length];
        double[] upper = new double[lower.length];
        System.arraycopy(written.lower(), 0, lower, 0, written.columns());
        System.arraycopy(written.upper(), 0, upper, 0, written.columns());
        System.arraycopy(written.lower(), written.columns(), lower, columns(), ownRows);
        System.arraycopy(written.upper(), written.columns(), upper, columns(), ownRows);
        Arrays.setAll(rows, row -> row < ownRows ? copies[written.rows()[row]] : 0);
        Pressures ranges = new Pressures(written);
        for (int step = 0; step < steps.length; step++) {
            int node = steps[step];
            lower[column(step)] = ranges.range(node).low();
            upper[column(step)] = ranges.range(node).high();
            int argument = copies[source.operand(node, 0)];
            rows[ownRows + step] = isSign(step) ? argument : graph.subtract(argument, copies[node]);
        }
        List<Affine> parts = new ArrayList<>();
        for (int row = 0; row < rows.length; row++) {
            parts.add(Affine.of(graph, rows[row]));
            constants[row] = parts.get(row).constant();
            rows[row] = graph.subtract(rows[row], graph.constant(constants[row]));
            lower[columns() + row] -= constants[row];
            upper[columns() + row] -= constants[row];
        }
        int objective = copies[written.objective()];
        program = new GraphProgram(graph, Affine.of(graph, objective), parts, lower, upper);
        relaxed = new GraphFormulas(graph, objective, rows, program.lower(), program.upper());
        for (int step = 0; step < steps.length; step++) {
            confine(step, lower[column(step)], upper[column(step)]);
        }
    }

    /** Bounds the value of a step, and its row to match. */
    void confine(int step, double least, double most) {
        program.lower()[column(step)] = least;
        program.upper()[column(step)] = most;
        double from = written.graph().op(steps[step]).stepOffset();
        double to = from + 1;
        if (isSign(step)) {
            from = least >= 0 ? 0 : Double.NEGATIVE_INFINITY;
            to = most <= 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        program.lower()[row(step)] = from - constants[row(step) - columns()];
        program.upper()[row(step)] = to - constants[row(step) - columns()];
    }

    boolean isSign(int step) {
        return written.graph().op(steps[step]) == Op.SIGNUM;
    }

    int columns() {
        return written.columns() + steps.length;
    }

    /** The number of a step's column. */
    int column(int step) {
        return written.columns() + step;
    }

    /** The number of a step's row, among the columns and rows. */
    int row(int step) {
        return columns() + written.rows().length + step;
    }

    /** Its bounds can be changed between searches. */
    @Override
    public NonlinearProgram functions() {
        return program;
    }

    @Override
    public GraphFormulas formulas() {
        return relaxed;
    }

    @Override
    public boolean mayHaveConvexKinks() {
        return program.hasKinks();
    }

    @Override
    public boolean isAtKink(Grg.Solution solution) {
        return relaxed.isAtKink(solution, kink -> true);
    }

    /** The steps as written, at a point that begins with the program's own columns. */
    TermSizes stepsAt(double[] x) {
        return new TermSizes(written.graph(), steps).moveTo(column -> x[column]);
    }

    /** Without the new columns and rows. */
    Minimum lowered(Minimum minimum) {
        Grg.Solution solution = minimum.solution();
        double[] values = lowered(solution.values());
        for (int row = 0; row < written.rows().length; row++) {
            values[written.columns() + row] += constants[row];
        }
        OptionalInt along = minimum.slopeAlong();
        return new Minimum(
                new Grg.Solution(solution.outcome(), values, lowered(solution.reducedCosts()), solution.iterations()),
                along.isPresent() ? OptionalInt.of(ownNumber(along.getAsInt())) : along,
                minimum.closesGap(),
                minimum.isFlat());
    }

    private double[] lowered(double[] values) {
        double[] own = Arrays.copyOf(values, written.lower().length);
        System.arraycopy(values, columns(), own, written.columns(), written.rows().length);
        return own;
    }

    private int ownNumber(int variable) {
        if (variable < written.columns()) {
            return variable;
        }
        if (variable >= columns() && variable < row(0)) {
            return variable - steps.length;
        }
        return written.graph().variablesUnder(steps[variable - (variable < columns() ? column(0) : row(0))])[0];
    }

    private int[] copy(Graph graph) {
        Graph source = written.graph();
        int[] copies = new int[source.size()];
        for (int node : source.under(written.roots())) {
            int step = Arrays.binarySearch(steps, node);
            copies[node] = step >= 0 ? graph.variable(column(step)) : written.copy(node, graph, copies);
        }
        return copies;
    }
}

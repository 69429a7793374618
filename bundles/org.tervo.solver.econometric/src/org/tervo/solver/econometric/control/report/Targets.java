package org.tervo.solver.econometric.control.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.model.results.Series;
import org.tervo.solver.Annotations;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.control.problem.Loss;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** The variables that the loss is about, with the values that it draws them to. */
final class Targets {
    /** A linear gap needs two, and a logarithm about ten. */
    private static final int MOST_SECANTS = 20;

    /**
     * The first secant spans this share of the variable's size: enough to keep its digits, too little to leave a
     * domain.
     */
    private static final double FIRST_STEP = 1e-3;

    /** The secants end at a move below this share of the variable's size, which is far less than a table shows. */
    private static final double SETTLED = 1e-12;

    private Targets() {}

    /**
     * A square of one current variable, in a line or in its logarithm, has a target; any other term only names its
     * variables.
     */
    static List<Series> of(ControlProblem problem, Frame path) {
        Horizon horizon = problem.horizon();
        Columns columns = horizon.system.columns();
        Map<Column, double[]> targets = new LinkedHashMap<>();
        for (Loss.Term term : problem.loss().terms) {
            int[] variables = subjects(horizon, term);
            for (int variable : variables) {
                targets.computeIfAbsent(columns.columnOf(variable), unseen -> DoubleStream.generate(() -> Double.NaN)
                        .limit(horizon.stages())
                        .toArray());
            }
            if (term.isSquare() && variables.length == 1 && columns.shiftOf(variables[0]) == 0) {
                double[] values = Objects.requireNonNull(targets.get(columns.columnOf(variables[0])));
                double size = problem.sizes().ofSeries[variables[0]];
                for (int stage = 0; stage < values.length; stage++) {
                    if (term.weights()[stage] > 0) {
                        PeriodView view = new PeriodView(horizon.system, path, horizon.period(stage));
                        values[stage] = root(view, term.first(), variables[0], size);
                    }
                }
            }
        }
        return targets.entrySet().stream()
                .map(target -> Annotations.series(
                        target.getKey().key(), target.getKey().symbol(), target.getValue()))
                .toList();
    }

    /** Of the square of x - e, it is x alone, even if e moves too. */
    private static int[] subjects(Horizon horizon, Loss.Term term) {
        Graph graph = horizon.system.graph();
        Columns columns = horizon.system.columns();
        int[] all = Arrays.stream(graph.variablesUnder(term.first(), term.second()))
                .filter(horizon::movesVariable)
                .toArray();
        int left = graph.operand(term.first(), 0);
        if (!term.isSquare() || graph.op(term.first()) != Op.SUBTRACT || graph.op(left) != Op.VARIABLE) {
            return all;
        }
        int[] own = Arrays.stream(all)
                .filter(variable -> columns.columnOf(variable).equals(columns.columnOf(graph.variableOf(left))))
                .toArray();
        return own.length == 1 ? own : all;
    }

    /**
     * By secants from the path; NaN if they do not settle. The variable's natural size serves where its value is near
     * 0.
     */
    private static double root(PeriodView view, int node, int variable, double size) {
        DoubleUnaryOperator gap = value -> valueWith(view, node, variable, value);
        double last = view.value(variable);
        double next = last + FIRST_STEP * Math.max(size, Math.abs(last));
        for (int step = 0; step < MOST_SECANTS; step++) {
            double there = gap.applyAsDouble(next);
            double move = there == 0 ? 0 : there * (next - last) / (there - gap.applyAsDouble(last));
            if (Math.abs(move) <= SETTLED * Math.max(size, Math.abs(next))) {
                return next;
            }
            last = next;
            next -= move;
        }
        return Double.NaN;
    }

    private static double valueWith(PeriodView view, int node, int variable, double value) {
        return new Evaluation(view.system().graph(), each -> each == variable ? value : view.value(each), node)
                .value(node);
    }
}

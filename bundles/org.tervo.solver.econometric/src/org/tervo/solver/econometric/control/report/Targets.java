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

/** The variables that the loss is about, with the values that it draws them to. */
final class Targets {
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
            for (int stage = 0;
                    term.isSquare()
                            && variables.length == 1
                            && columns.shiftOf(variables[0]) == 0
                            && stage < horizon.stages();
                    stage++) {
                if (term.weights()[stage] > 0) {
                    Objects.requireNonNull(targets.get(columns.columnOf(variables[0])))[stage] =
                            root(horizon, term.first(), variables[0], path, horizon.period(stage));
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

    /** By secants from the path; NaN if they do not settle. */
    private static double root(Horizon horizon, int node, int variable, Frame path, int period) {
        DoubleUnaryOperator gap = value -> new Evaluation(
                        horizon.system.graph(),
                        each -> each == variable
                                ? value
                                : path.cells()[
                                        path.base(period)
                                                + horizon.system.columns().slotOf(each)],
                        node)
                .value(node);
        double last = path.get(period, variable);
        double next = last + 1e-3 * Math.max(1, Math.abs(last));
        for (int step = 0; step < 20; step++) {
            double there = gap.applyAsDouble(next);
            double move = there == 0 ? 0 : there * (next - last) / (there - gap.applyAsDouble(last));
            if (Math.abs(move) <= 1e-12 * Math.max(1, Math.abs(next))) {
                return next;
            }
            last = next;
            next -= move;
        }
        return Double.NaN;
    }
}

package org.tervo.solver.econometric.control.problem;

import java.util.stream.IntStream;
import org.tervo.math.expression.Graph;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;

/** The objective and the constraints of a policy on any path, from the formulas as written. Not thread-safe. */
public final class Scorecard {
    private final Horizon horizon;
    private final NodeProgram program;
    private final int lines;

    /** By constraint and stage. */
    private final double[][] values;

    private double objective;

    public Scorecard(Horizon horizon) {
        this.horizon = horizon;
        lines = horizon.weights.length;
        synchronized (horizon.system.graph()) {
            program = new NodeProgram(
                    horizon.system,
                    IntStream.concat(
                                    IntStream.concat(
                                            horizon.policy.aims().stream().mapToInt(Policy.Aim::node),
                                            horizon.limits.stream().mapToInt(Bounded::node)),
                                    IntStream.of(Graph.ZERO))
                            .toArray());
        }
        values = new double[horizon.limits.size()][horizon.stages()];
    }

    public void take(Frame path) {
        double loss = 0;
        for (int stage = 0; stage < horizon.stages(); stage++) {
            program.evaluate(path, horizon.period(stage));
            for (int line = 0; line < lines; line++) {
                loss += horizon.weights[line][stage] == 0 ? 0 : horizon.weights[line][stage] * program.value(line);
            }
            for (int limit = 0; limit < values.length; limit++) {
                values[limit][stage] = program.value(lines + limit);
            }
        }
        objective = horizon.policy.sense() * loss;
    }

    public double objective() {
        return objective;
    }

    public boolean isBroken(int limit, int stage) {
        return horizon.limits.get(limit).isBrokenBy(stage, values[limit][stage]);
    }

    public double value(int limit, int stage) {
        return values[limit][stage];
    }

    /**
     * Takes the path last taken, and throws a {@link RunFailure} for the first formula that counts and has no value.
     */
    public void requireDefined(Frame path) {
        for (int stage = 0; stage < horizon.stages(); stage++) {
            program.evaluate(path, horizon.period(stage));
            for (int i = 0; i < lines + values.length; i++) {
                boolean counts = i < lines
                        ? horizon.weights[i][stage] != 0
                        : horizon.limits.get(i - lines).holdsIn(stage);
                if (counts && !Double.isFinite(program.value(i))) {
                    throw undefined(i, new PeriodView(horizon.system, path, horizon.period(stage)));
                }
            }
        }
    }

    private RunFailure undefined(int formula, PeriodView view) {
        synchronized (horizon.system.graph()) {
            return formula < lines
                    ? view.failure(
                            "the objective "
                                    + view.whyUndefined(
                                            horizon.policy.aims().get(formula).node()),
                            null)
                    : view.failure(
                            "constraint "
                                    + horizon.limits.get(formula - lines).name()
                                    + " "
                                    + view.whyUndefined(
                                            horizon.limits.get(formula - lines).node()),
                            null);
        }
    }
}

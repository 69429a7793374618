package org.tervo.solver.econometric.control.problem;

import org.tervo.math.expression.Graph;
import org.tervo.math.ints.IntList;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;

/** The objective and the constraints of a policy on any path, from the formulas as written. Not thread-safe. */
public final class PolicyEvaluation {
    private final Horizon horizon;
    private final NodeProgram program;
    private final int lines;

    /** By constraint and stage. */
    private final double[][] values;

    private double objective;

    public PolicyEvaluation(Horizon horizon) {
        this.horizon = horizon;
        lines = horizon.weights.length;
        IntList nodes = new IntList();
        horizon.policy.objectives().forEach(line -> nodes.add(line.node()));
        horizon.limits.forEach(limit -> nodes.add(limit.node()));
        // A program needs a node even if the policy has neither.
        nodes.add(Graph.ZERO);
        synchronized (horizon.system.graph()) {
            program = new NodeProgram(horizon.system, nodes.toArray());
        }
        values = new double[horizon.limits.size()][horizon.stages()];
    }

    /** Evaluates a path. The other methods answer for the one last taken. */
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

    /** Throws a {@link RunFailure} for the first formula that counts and has no value on a path. */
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
            if (formula < lines) {
                int node = horizon.policy.objectives().get(formula).node();
                return view.failure("the objective " + view.whyUndefined(node), null);
            }
            Bounded limit = horizon.limits.get(formula - lines);
            return view.failure("constraint " + limit.name() + " " + view.whyUndefined(limit.node()), null);
        }
    }
}

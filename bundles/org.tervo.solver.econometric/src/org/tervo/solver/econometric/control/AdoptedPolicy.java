package org.tervo.solver.econometric.control;

import java.util.List;
import org.tervo.model.results.ControlResult;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.control.chow.Feedback;
import org.tervo.solver.econometric.control.problem.Bounded;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.control.problem.Policy;
import org.tervo.solver.econometric.control.problem.PolicyEvaluation;
import org.tervo.solver.econometric.control.problem.StartingPath;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.econometric.system.Frame;

/** A control run's policy in another simulation, and what that is judged by. */
public final class AdoptedPolicy {
    private final Horizon horizon;

    private AdoptedPolicy(Horizon horizon) {
        this.horizon = horizon;
    }

    public static AdoptedPolicy of(Policy policy, Experiment experiment, double discount) {
        return new AdoptedPolicy(new Horizon(policy, experiment.setting(), experiment.over(), discount));
    }

    /**
     * A copy of the experiment with the result's instruments: on their path, or under their rules.
     *
     * @throws RunFailure if the result lacks a period in which an instrument acts
     */
    public Experiment impose(Experiment given, ControlResult result, boolean feedback) {
        Frame frame = given.setting().frame().copy();
        for (Bounded instrument : horizon.instruments) {
            double[] values = result.getSeries().stream()
                    .filter(series -> series.getName().equals(instrument.name()))
                    .findFirst()
                    .orElseThrow()
                    .getValues();
            for (int stage = 0; stage < horizon.stages(); stage++) {
                if (instrument.holdsIn(stage)) {
                    frame.set(horizon.period(stage), instrument.series(), values[rowOf(stage, result)]);
                }
            }
        }
        Experiment steered = StartingPath.steer(horizon, given, frame);
        if (feedback) {
            steered.setting().react(new Feedback(result, horizon.system, horizon.over));
        }
        return steered;
    }

    private int rowOf(int stage, ControlResult result) {
        String label = horizon.over.label(horizon.period(stage));
        int row = result.getPeriods().indexOf(label);
        if (row < 0) {
            throw new RunFailure("Run " + result.getName() + " has no policy for " + label + ".", null);
        }
        return row;
    }

    public boolean hasObjective() {
        return !horizon.policy.objectives().isEmpty();
    }

    public List<String> limits() {
        return horizon.limits.stream().map(Bounded::name).toList();
    }

    public boolean holdsIn(int limit, int stage) {
        return horizon.limits.get(limit).holdsIn(stage);
    }

    /** One for each thread. */
    public PolicyEvaluation newEvaluation() {
        return new PolicyEvaluation(horizon);
    }
}

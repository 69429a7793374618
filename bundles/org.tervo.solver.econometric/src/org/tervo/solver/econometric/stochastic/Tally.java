package org.tervo.solver.econometric.stochastic;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.tervo.math.statistics.SampleSummary;
import org.tervo.model.results.Breach;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.StochasticResult;
import org.tervo.solver.Annotations;
import org.tervo.solver.econometric.control.AdoptedPolicy;
import org.tervo.solver.econometric.control.problem.PolicyEvaluation;
import org.tervo.solver.econometric.system.Frame;

/** The objective of each replica, and how often each constraint was broken. Threads may share it. */
final class Tally {
    private final AdoptedPolicy policy;
    private final int stages;
    private final double[] objectives;

    /** For each constraint, a count for each stage and then one for the whole path. */
    private final AtomicIntegerArray breaches;

    Tally(AdoptedPolicy policy, int stages, int replicas) {
        this.policy = policy;
        this.stages = stages;
        objectives = new double[replicas];
        breaches = new AtomicIntegerArray(policy.limits().size() * (stages + 1));
    }

    /** For one thread: takes a replica's path and number, or throws a {@link RunFailure}. */
    ObjIntConsumer<Frame> newCounter() {
        int limits = policy.limits().size();
        if (limits == 0 && !policy.hasObjective()) {
            return (path, replica) -> {};
        }
        PolicyEvaluation evaluation = policy.newEvaluation();
        return (path, replica) -> {
            evaluation.take(path);
            if (!Double.isFinite(evaluation.objective())) {
                evaluation.requireDefined(path);
            }
            objectives[replica] = evaluation.objective();
            for (int limit = 0; limit < limits; limit++) {
                boolean ever = false;
                for (int stage = 0; stage < stages; stage++) {
                    ever |= evaluation.isBroken(limit, stage);
                    breaches.addAndGet(limit * (stages + 1) + stage, evaluation.isBroken(limit, stage) ? 1 : 0);
                }
                breaches.addAndGet(limit * (stages + 1) + stages, ever ? 1 : 0);
            }
        };
    }

    /** Returns the mean objective, or NaN if there is none. */
    double describe(int[] solved, StochasticResult result) {
        for (int i = 0; i < policy.limits().size(); i++) {
            int limit = i;
            Breach breach = ResultsFactory.eINSTANCE.createBreach();
            breach.setName(policy.limits().get(limit));
            breach.setValues(IntStream.range(0, stages)
                    .mapToDouble(stage -> policy.holdsIn(limit, stage)
                            ? (double) breaches.get(limit * (stages + 1) + stage) / solved.length
                            : Double.NaN)
                    .toArray());
            breach.setShare((double) breaches.get(limit * (stages + 1) + stages) / solved.length);
            result.getBreaches().add(breach);
        }
        if (!policy.hasObjective()) {
            return Double.NaN;
        }
        SampleSummary summary = new SampleSummary(new double[0]);
        summary.take(
                Arrays.stream(solved)
                        .mapToDouble(replica -> objectives[replica])
                        .toArray(),
                solved.length);
        double error = summary.deviation() / Math.sqrt(solved.length);
        result.getMeasures().add(0, Annotations.value("objective", null, summary.mean()));
        result.getMeasures().add(1, Annotations.value("objective_error", null, error));
        return summary.mean();
    }
}

package org.tervo.solver.econometric.control;

import java.util.ArrayList;
import java.util.List;
import org.tervo.base.Numbers;
import org.tervo.model.results.ControlResult;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.option.Options;

/** Runs one of the two methods, and keeps the course of the loss. */
final class Search {
    /**
     * With the period structure a column of the reduced Hessian is cheap, and the matrix copes with
     * any conditioning.
     */
    private static final int MOST_DENSE = 150;

    private final Horizon horizon;
    private final Experiment experiment;
    private final Options options;
    private final Progress progress;
    private final ControlResult result;
    private final PeriodProgram program;
    private final List<Double> losses = new ArrayList<>();

    Search(
            Horizon horizon,
            Experiment experiment,
            Options options,
            Progress progress,
            ControlResult result) {
        this.horizon = horizon;
        this.experiment = experiment;
        this.options = options;
        this.progress = progress;
        this.result = result;
        program =
                new PeriodProgram(
                        horizon, new Loss(horizon), experiment.setting(), progress::checkpoint);
    }

    PeriodProgram program() {
        return program;
    }

    Grg.Solution byGrg() {
        return grg(options.get(ControlOptions.MAX_ITERATIONS), this::watch);
    }

    /** GRG's backward sweep, which takes no step, supplies the slopes for the check. */
    Grg.Solution byChow(Request request) {
        Chow chow =
                new Chow(
                        program,
                        experiment,
                        ChowFit.disturbances(request, experiment, result.getWarnings()),
                        options.get(ControlOptions.SEES_SHOCKS),
                        progress);
        boolean converged =
                chow.run(
                        options.get(ControlOptions.TOLERANCE),
                        options.get(ControlOptions.MAX_ITERATIONS),
                        this::watch);
        Grg.Solution priced = grg(0, (iterations, value, feasible) -> {});
        if (converged) {
            chow.describe(result);
        }
        return new Grg.Solution(
                converged ? Grg.Outcome.STATIONARY : Grg.Outcome.ITERATION_LIMIT,
                priced.values(),
                priced.reducedCosts(),
                chow.iterations());
    }

    private Grg.Solution grg(int mostIterations, Grg.Watcher watcher) {
        Grg.Solution solution =
                new Grg(
                                program,
                                new Grg.Controls(
                                        Grg.Hessian.EXACT,
                                        program.hasPreconditioner() ? MOST_DENSE / 10 : MOST_DENSE,
                                        options.get(ControlOptions.TOLERANCE),
                                        mostIterations,
                                        watcher,
                                        progress::checkpoint))
                        .solve(program.read());
        result.setLosses(losses.stream().mapToDouble(Double::doubleValue).toArray());
        return solution;
    }

    private void watch(int iterations, double loss, boolean feasible) {
        double objective = horizon.policy.sense() * loss;
        if (feasible && (losses.isEmpty() || losses.get(losses.size() - 1) != objective)) {
            losses.add(objective);
            progress.improved(objective);
        }
        progress.report(
                iterations / (iterations + 6.0),
                "iteration "
                        + iterations
                        + (feasible
                                ? ", objective " + Numbers.rounded(objective, 8)
                                : ", seeking a path within the bounds"));
    }
}

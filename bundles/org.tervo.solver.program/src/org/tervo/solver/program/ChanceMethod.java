package org.tervo.solver.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.normal.Sampling;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Status;
import org.tervo.optim.chance.QuasiNewton;
import org.tervo.optim.chance.Subproblems;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.translate.program.Event;

/** Solves a program with chance blocks, checks the answer, and sets it beside the simpler plans. */
final class ChanceMethod {

    private static final int MOST_ITERATES = 400;
    private final Report report;
    private final ChanceResult result;
    private final Progress progress;
    private final Lifting lifting;
    private final Subproblems subproblems;
    private final Sampling sampling;
    private final ChanceSearch search;
    private final List<double[]> iterates = new ArrayList<>();

    private int steps;

    ChanceMethod(Report report, Request request, Progress progress) {
        this.report = report;
        this.progress = progress;
        result = (ChanceResult) report.result();
        lifting = new Lifting(report.program());
        subproblems = new Subproblems(progress::checkpoint);
        sampling =
                new Sampling(
                        request.options().get(SolveOptions.SEED),
                        request.threads(),
                        points -> progress.checkpoint());
        search = new ChanceSearch(lifting, request.options(), subproblems, sampling, this::reached);
    }

    void solve() {
        SimplePlans plans = new SimplePlans(lifting, subproblems);
        Grg.Solution safe = plans.solve(SimplePlans.Rule.BONFERRONI, lifting.start());
        if (safe.outcome() == Grg.Outcome.UNBOUNDED) {
            reportUnbounded(safe.values());
            return;
        }
        Grg.Solution start =
                SimplePlans.isSolved(safe)
                        ? safe
                        : subproblems.widest(
                                lifting.lifted(), Lifting.FURTHEST / 2, lifting.start());
        if (!SimplePlans.isSolved(start) && start.outcome() != Grg.Outcome.STALLED) {
            reportNoStart(start);
            return;
        }
        iterates.add(start.values());
        ChanceSearch.Outcome outcome;
        try {
            outcome = search.solve(start.values(), start == safe);
        } catch (Stopped stopped) {
            report.setPoint(iterates.get(iterates.size() - 1), steps);
            throw stopped;
        }
        if (outcome.best().outcome() == QuasiNewton.Outcome.UNBOUNDED) {
            reportUnbounded(outcome.x());
            return;
        }
        report.setPoint(outcome.x(), search.iterations());
        IntStream.range(0, outcome.fresh().size())
                .forEach(
                        block ->
                                result.getProbabilities()
                                        .add(
                                                Reliabilities.of(
                                                        lifting.geometries().get(block),
                                                        outcome.x(),
                                                        outcome.fresh().get(block))));
        result.setIterates(
                report.program().columns().size() == 2
                        ? iterates.stream().flatMapToDouble(x -> Arrays.stream(x, 0, 2)).toArray()
                        : new double[0]);
        new ChanceVerdict(report, lifting, search, outcome).give();
        progress.report(0.95, "the simpler plans");
        for (SimplePlans.Rule rule : SimplePlans.Rule.values()) {
            result.getPlans()
                    .add(
                            plans.describe(
                                    rule,
                                    rule == SimplePlans.Rule.BONFERRONI
                                            ? safe
                                            : plans.solve(rule, outcome.x()),
                                    sampling.derived(-1)));
        }
    }

    private void reached(double[] x, double objective, boolean reliable) {
        if (iterates.size() == MOST_ITERATES) {
            iterates.remove(MOST_ITERATES - 1);
        }
        iterates.add(x);
        steps++;
        if (reliable) {
            progress.improved(lifting.objective(objective));
        }
        progress.report(
                0.9 * steps / (steps + 15.0),
                "iteration "
                        + steps
                        + ", "
                        + (reliable
                                ? "objective " + Numbers.brief(lifting.objective(objective))
                                : "raising the probability"));
    }

    private void reportNoStart(Grg.Solution start) {
        if (start.outcome() != Grg.Outcome.INFEASIBLE) {
            report.setPoint(start.values(), start.iterations());
            throw new RunFailure(
                    "No point was found at which the constraints hold and the chance rows are"
                        + " defined. Give the variables a start, or bounds, within the functions'"
                        + " domains.",
                    null);
        }
        List<Map.Entry<Event, String>> rows = lifting.weighted(start.reducedCosts());
        rows.forEach(
                row ->
                        Conflicts.add(
                                report,
                                row.getKey().name(),
                                Report.inModel(row.getKey().source()),
                                row.getValue()));
        double[] weights = lifting.lowered(start.reducedCosts());
        List<String> parts =
                new ArrayList<>(
                        rows.isEmpty()
                                ? List.of()
                                : List.of(
                                        "the certain "
                                                + Words.named(
                                                        "chance row",
                                                        rows.stream()
                                                                .map(Map.Entry::getValue)
                                                                .toList())));
        if (Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
            parts.add(Conflicts.list(report, weights));
        }
        report.end(
                Status.INFEASIBLE,
                (lifting.lifted().nonlinear().isEmpty()
                                ? "No point meets "
                                : "No point was found that meets ")
                        + String.join(" together with ", parts)
                        + ", whatever the levels.");
    }

    private void reportUnbounded(double[] x) {
        report.setPoint(x, steps);
        report.end(
                Status.UNBOUNDED,
                "The objective "
                        + (result.isMaximize() ? "rises" : "falls")
                        + " without end among the plans that reach the levels. A bound or a"
                        + " constraint is missing.");
    }
}

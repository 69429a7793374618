package org.tervo.solver.program.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.normal.Probability;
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
import org.tervo.solver.option.Options;
import org.tervo.solver.program.chance.SimplePlans.Found;
import org.tervo.solver.program.chance.SimplePlans.Rule;
import org.tervo.solver.program.common.Conflicts;
import org.tervo.solver.program.common.Report;
import org.tervo.solver.program.common.SolveOptions;
import org.tervo.translate.program.Event;

/** Solves a program with chance blocks, checks the answer, and sets it beside the simpler plans. */
public final class ChanceMethod {
    /** The iterates are kept only to be drawn. */
    private static final int MOST_ITERATES = 400;

    /**
     * A value in the first plan below this share of its natural size is a 0 to GRG's accuracy, and tells nothing of
     * sizes.
     */
    private static final double NEGLIGIBLE = 1e-6;

    private final Report report;
    private final ChanceResult result;
    private final Options options;
    private final Progress progress;
    private final Subproblems subproblems;
    private final Sampling sampling;
    private final Rescaled units;
    private final Lifting lifting;
    private final List<double[]> iterates = new ArrayList<>();
    private int steps;

    public ChanceMethod(Report report, Request request, Progress progress) {
        this.report = report;
        this.progress = progress;
        options = request.options();
        result = (ChanceResult) report.result();
        subproblems = new Subproblems(progress::checkpoint);
        sampling = new Sampling(options.get(SolveOptions.SEED), request.threads(), points -> progress.checkpoint());
        units = new Rescaled(report.program(), firstPlan(), true);
        lifting = new Lifting(units);
    }

    /**
     * Gives the report its point, its status and the simpler plans. No lower bound may exceed its upper one.
     *
     * @throws RunFailure if no start is found, or the last point cannot be confirmed
     */
    public void solve() {
        SimplePlans plans = new SimplePlans(lifting, subproblems);
        double[] written = units.program().start();
        Found safe = plans.solve(Rule.BONFERRONI, written);
        if (safe.solution().outcome() == Grg.Outcome.UNBOUNDED) {
            reportUnbounded(safe.x());
            return;
        }
        Found loose = plans.solve(Rule.ROW_BY_ROW, safe.isSolved() ? safe.x() : written);
        Found start = safe.isSolved() ? safe : unsafeStart(loose, written);
        if (!start.isSolved() && start.solution().outcome() != Grg.Outcome.STALLED) {
            reportNoStart(start.solution());
            return;
        }
        iterates.add(units.toModel(start.x()));
        ChanceAttempts.Attempt attempt;
        try {
            attempt = new ChanceAttempts(plans, this::newSearch).from(start, safe.isSolved(), loose);
        } catch (Stopped stopped) {
            report.setPoint(iterates.get(iterates.size() - 1), steps);
            throw stopped;
        }
        double[] x = attempt.outcome().x();
        if (attempt.outcome().best().outcome() == QuasiNewton.Outcome.UNBOUNDED) {
            reportUnbounded(x);
            return;
        }
        reportPoint(attempt);
        new ChanceVerdict(report, units, attempt, loose.bound()).give();
        progress.report(0.95, "the simpler plans");
        List<Found> simple = List.of(plans.solve(Rule.MEAN_VALUE, x), loose, safe);
        for (Rule rule : Rule.values()) {
            Found found = simple.get(rule.ordinal());
            result.getPlans().add(SimplePlans.describe(rule, found, units, sampling.derived(-1)));
        }
    }

    private ChanceSearch newSearch(Lifting of) {
        return new ChanceSearch(of, options, subproblems, sampling, this::reached);
    }

    /** The formulas alone give sizes only roughly; a plan that keeps each row gives them better. */
    private double[] firstPlan() {
        double[] unknown = new double[report.program().columns().size()];
        Rescaled rough = new Rescaled(report.program(), unknown, true);
        Found plan = new SimplePlans(new Lifting(rough), subproblems)
                .solve(Rule.ROW_BY_ROW, rough.program().start());
        double[] x = plan.x();
        Arrays.setAll(x, i -> Math.abs(x[i]) > NEGLIGIBLE ? x[i] : 0);
        return plan.isSolved() ? rough.toModel(x) : unknown;
    }

    /** Where Bonferroni's rule asks too much. A riskless row has no limit that could be widened. */
    private Found unsafeStart(Found loose, double[] written) {
        Lifting from = loose.lifting();
        double[] start = from.withLimits(loose.isSolved() ? loose.x() : written, 0);
        return new Found(
                from, subproblems.widest(from.lifted(), Lifting.FURTHEST / 2, start), Double.NEGATIVE_INFINITY);
    }

    private void reportPoint(ChanceAttempts.Attempt attempt) {
        double[] x = attempt.outcome().x();
        report.setPoint(units.toModel(x), attempt.search().iterations());
        List<Probability> fresh = attempt.outcome().fresh();
        for (int block = 0; block < fresh.size(); block++) {
            result.getProbabilities().add(Reliabilities.of(lifting.actual(block, x), x, fresh.get(block)));
        }
        result.setIterates(
                report.program().columns().size() == 2
                        ? iterates.stream().flatMapToDouble(Arrays::stream).toArray()
                        : new double[0]);
    }

    private void reached(double[] x, double objective, boolean reliable) {
        if (iterates.size() == MOST_ITERATES) {
            iterates.remove(MOST_ITERATES - 1);
        }
        iterates.add(units.toModel(x));
        steps++;
        if (reliable) {
            progress.improved(units.objective(objective));
        }
        String state = reliable ? "objective " + Numbers.brief(units.objective(objective)) : "raising the probability";
        progress.report(0.9 * steps / (steps + 15.0), "iteration " + steps + ", " + state);
    }

    private void reportNoStart(Grg.Solution start) {
        if (start.outcome() != Grg.Outcome.INFEASIBLE) {
            report.setPoint(units.toModel(start.values()), start.iterations());
            throw new RunFailure(
                    "No point was found at which the constraints hold and the chance rows are"
                            + " defined. Give the variables a start, or bounds, within the functions'"
                            + " domains.",
                    null);
        }
        List<Map.Entry<Event, String>> rows = lifting.weighted(start.reducedCosts());
        rows.forEach(row -> Conflicts.add(
                report, row.getKey().name(), Report.inModel(row.getKey().source()), row.getValue()));
        double[] weights = lifting.lowered(start.reducedCosts());
        List<String> parts = new ArrayList<>();
        if (!rows.isEmpty()) {
            List<String> names = rows.stream().map(Map.Entry::getValue).toList();
            parts.add("the certain " + Words.named("chance row", names));
        }
        if (Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
            parts.add(Conflicts.list(report, weights));
        }
        report.end(
                Status.INFEASIBLE,
                (lifting.lifted().nonlinear().isEmpty() ? "No point meets " : "No point was found that meets ")
                        + String.join(" together with ", parts)
                        + ", whatever the levels.");
    }

    private void reportUnbounded(double[] x) {
        report.setPoint(units.toModel(x), steps);
        report.end(
                Status.UNBOUNDED,
                "The objective "
                        + (result.isMaximize() ? "rises" : "falls")
                        + " without end among the plans that reach the levels. A bound or a"
                        + " constraint is missing.");
    }
}

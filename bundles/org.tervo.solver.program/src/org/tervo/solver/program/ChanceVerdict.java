package org.tervo.solver.program;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.Status;
import org.tervo.optim.chance.QuasiNewton;
import org.tervo.solver.Annotations;
import org.tervo.solver.RunFailure;

/**
 * Gives a search over chance blocks the status that its point bears out. The report must hold the
 * point and its probabilities.
 */
final class ChanceVerdict {
    private static final double STATIONARY = 1e-3;
    private final Report report;
    private final List<Reliability> blocks;
    private final Lifting lifting;
    private final ChanceSearch search;
    private final ChanceSearch.Outcome outcome;
    private final QuasiNewton.Solution best;
    private final boolean convex;
    private final String state;

    ChanceVerdict(
            Report report, Lifting lifting, ChanceSearch search, ChanceSearch.Outcome outcome) {
        this.report = report;
        this.lifting = lifting;
        this.search = search;
        this.outcome = outcome;
        blocks = ((ChanceResult) report.result()).getProbabilities();
        best = outcome.best();
        convex = new Convexity(report.program(), () -> {}).isConvex();
        state = Reliabilities.describe(blocks);
    }

    void give() {
        switch (best.outcome()) {
            case UNREACHABLE -> reportUnreachable();
            case SETTLED -> claim();
            case ITERATION_LIMIT ->
                    report.end(
                            Status.LIMIT,
                            "The method used up its "
                                    + Words.count(search.iterations(), "iteration")
                                    + ". At its last point, "
                                    + state
                                    + ".");
            default ->
                    throw failure(
                            "GRG could not solve a step's program. At the last point, "
                                    + state
                                    + ".");
        }
    }

    private void claim() {
        if (!report.isFeasible()
                || !outcome.confirmed()
                || blocks.stream()
                        .anyMatch(
                                block ->
                                        block.getValue() + block.getError()
                                                < block.getLevel() - 1e-8)) {
            throw failure(
                    "The last point could not be confirmed. "
                            + (report.isFeasible()
                                    ? "With fresh random numbers, " + state + "."
                                    : report.describeViolation()));
        }
        double reached = lifting.lifted().objective(outcome.x());
        boolean aimless = report.program().goal().isEmpty();
        double bound =
                convex && !aimless
                        ? Math.min(
                                reached,
                                search.newton().lowerBound(best.x(), search.margins(outcome)))
                        : Double.NaN;
        if (Double.isFinite(bound)) {
            report.result()
                    .getMeasures()
                    .addAll(
                            List.of(
                                    Annotations.value("bound", null, lifting.objective(bound)),
                                    Annotations.value("gap", null, reached - bound)));
        }
        if (!isOptimal(reached)) {
            report.end(
                    Status.LIMIT,
                    "The point is feasible, as "
                            + state
                            + ", but the method's steps became too short before it could be shown"
                            + " optimal.");
            return;
        }
        report.setPrices(lifting.lowered(best.reducedCosts()));
        for (int block = 0; block < blocks.size(); block++) {
            blocks.get(block).setPrice(report.sense() * price(block) / 100 + 0.0);
            if (blocks.get(block).getError() > search.tolerance(block)) {
                report.result()
                        .getWarnings()
                        .add(
                                "The probability of "
                                        + blocks.get(block).getName()
                                        + " is less exact than was asked: the sample reached its"
                                        + " greatest size.");
            }
        }
        String extreme =
                (convex ? "the " : "a local ")
                        + (report.program().maximizes() ? "maximum" : "minimum");
        report.end(
                convex || aimless ? Status.OPTIMAL : Status.LOCAL,
                "Found " + (aimless ? "a feasible point" : extreme) + ", at which " + state + ".");
    }

    /**
     * To within what ten times the probabilities' tolerance is worth, by a bound or by the
     * first-order conditions.
     */
    private boolean isOptimal(double reached) {
        double allowed =
                1e-7 * (1 + Math.abs(reached))
                        + IntStream.range(0, blocks.size())
                                .mapToDouble(block -> price(block) * 10 * search.tolerance(block))
                                .sum();
        return convex
                        && reached - search.newton().lowerBound(best.x(), new double[blocks.size()])
                                <= allowed
                || reached - lifting.lifted().objective(best.x()) <= allowed
                        && search.newton().worstVariable(best, STATIONARY).isEmpty();
    }

    /** For each unit of probability. */
    private double price(int block) {
        return best.prices()[block]
                / blocks.get(block).getLevel()
                / -Math.log(blocks.get(block).getLevel());
    }

    private void reportUnreachable() {
        boolean moved = best.prices().length > 0;
        List<Reliability> missed =
                IntStream.range(0, blocks.size())
                        .filter(
                                block ->
                                        moved
                                                ? best.prices()[block] > 1e-6
                                                : blocks.get(block).getValue() == 0)
                        .mapToObj(blocks::get)
                        .filter(block -> block.getValue() < block.getLevel())
                        .toList();
        if (missed.isEmpty()) {
            throw failure(
                    "The level is so near to the highest that can be reached that sampling cannot"
                            + " tell them apart: at best, "
                            + state
                            + ".");
        }
        List<String> levels =
                missed.stream()
                        .map(
                                block ->
                                        Conflicts.add(
                                                        report,
                                                        block.getName(),
                                                        block.getElement(),
                                                        block.getName()
                                                                + " >= "
                                                                + Numbers.exact(block.getLevel()))
                                                .getText())
                        .toList();
        double[] weights =
                moved ? report.binding(lifting.lowered(best.reducedCosts())) : new double[0];
        report.end(
                Status.INFEASIBLE,
                (convex ? "No plan reaches " : "No plan was found that reaches ")
                        + Words.all(levels)
                        + ". At the most reliable one, which is shown, "
                        + Reliabilities.describe(missed)
                        + "."
                        + (Arrays.stream(weights).anyMatch(weight -> weight != 0)
                                ? " What stands in the way is "
                                        + Conflicts.list(report, weights)
                                        + "."
                                : ""));
    }

    private RunFailure failure(String reason) {
        return new RunFailure(reason, blocks.get(0).getElement());
    }
}

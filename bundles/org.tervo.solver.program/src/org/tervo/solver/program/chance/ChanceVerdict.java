package org.tervo.solver.program.chance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.Status;
import org.tervo.optim.chance.QuasiNewton;
import org.tervo.solver.Annotations;
import org.tervo.solver.RunFailure;
import org.tervo.solver.program.common.Conflicts;
import org.tervo.solver.program.common.Report;
import org.tervo.solver.program.convexity.Convexity;

/**
 * Gives a search over chance blocks the status that its point bears out. The report must hold the point and its
 * probabilities.
 */
final class ChanceVerdict {
    /**
     * The relative slope that counts as none. It is coarse because the slopes come from a sample; it costs the
     * objective only about its square.
     */
    private static final double STATIONARY = 1e-3;

    /**
     * The share of the objective by which smoothing a riskless row's kink may lower a bound. It equals the risk that
     * {@link SimplePlans#VANISHING} takes for none.
     */
    private static final double SMOOTHING_ERROR = 1e-5;

    /**
     * By so much a probability may miss its level beyond its sampling error. An exact one has no such error, but is
     * only as close as the search's last step.
     */
    private static final double LEVEL_ROUNDING = 1e-8;

    /**
     * A block with a lower price, a pure number in the rescaled program, is within GRG's accuracy of not standing in
     * the way.
     */
    private static final double LEAST_PRICE = 1e-6;

    private final Report report;
    private final List<Reliability> blocks;
    private final Lifting lifting;
    private final ChanceSearch search;
    private final ChanceSearch.Outcome outcome;
    private final QuasiNewton.Solution best;
    private final Rescaled units;
    private final boolean beaten;
    private final double relaxed;
    private final boolean convex;
    private final String state;

    /** Takes the least objective with each row alone at its block's level, or minus infinity. */
    ChanceVerdict(Report report, Rescaled units, ChanceAttempts.Attempt attempt, double relaxed) {
        this.report = report;
        this.units = units;
        this.relaxed = relaxed;
        lifting = attempt.lifting();
        search = attempt.search();
        outcome = attempt.outcome();
        beaten = attempt.beaten();
        blocks = ((ChanceResult) report.result()).getProbabilities();
        best = outcome.best();
        convex = new Convexity(report.program(), () -> {}).isConvex();
        state = Reliabilities.describe(blocks);
    }

    /**
     * Sets the report's status and message, and at an optimum its prices.
     *
     * @throws RunFailure if the point bears out no status
     */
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
            default -> throw failure("GRG could not solve a step's program. At the last point, " + state + ".");
        }
    }

    private void claim() {
        if (!report.isFeasible()
                || !outcome.confirmed()
                || blocks.stream()
                        .anyMatch(block -> block.getValue() + block.getError() < block.getLevel() - LEVEL_ROUNDING)) {
            throw failure("The last point could not be confirmed. "
                    + (report.isFeasible() ? "With fresh random numbers, " + state + "." : report.describeViolation()));
        }
        double reached = lifting.lifted().objective(outcome.x());
        boolean noObjective = report.program().goal().isEmpty();
        double bound = convex && !noObjective ? Math.min(reached, lowerBound(search.margins(outcome))) : Double.NaN;
        if (Double.isFinite(bound)) {
            report.result()
                    .getMeasures()
                    .addAll(List.of(
                            Annotations.value("bound", null, units.objective(bound)),
                            Annotations.value("gap", null, (reached - bound) * units.objectiveUnit())));
        }
        if (beaten || !noObjective && !isOptimal(reached)) {
            report.end(
                    Status.LIMIT,
                    "The point is feasible, as "
                            + state
                            + ", but the method's steps became too short before it could be shown"
                            + " optimal.");
            return;
        }
        setPrices();
        warnOfJamming();
        String extreme = (convex ? "the " : "a local ") + (report.program().maximizes() ? "maximum" : "minimum");
        report.end(
                convex || noObjective ? Status.OPTIMAL : Status.LOCAL,
                "Found " + (noObjective ? "a feasible point" : extreme) + ", at which " + state + ".");
    }

    private void warnOfJamming() {
        if (search.hasJammed()) {
            report.result()
                    .getWarnings()
                    .add("The feasible directions came to rest short of the optimum, so the"
                            + " quasi-Newton method took the last steps.");
        }
    }

    private void setPrices() {
        double[] prices = Vectors.times(units.objectiveUnit(), modelWeights());
        // The equations that keep a row riskless take an arbitrary part of these.
        for (int column : lifting.hedges()) {
            prices[column] = Double.NaN;
        }
        report.setPrices(prices);
        for (int block = 0; block < blocks.size(); block++) {
            double price = search.price(block, outcome) * units.objectiveUnit();
            blocks.get(block).setPrice(report.sense() * price / 100 + 0.0);
            if (blocks.get(block).getError() > search.tolerance(block)) {
                report.result()
                        .getWarnings()
                        .add("The probability of "
                                + blocks.get(block).getName()
                                + " is less exact than was asked: the sample reached its"
                                + " greatest size.");
            }
        }
    }

    /**
     * By a bound if the program is convex. Otherwise by the first-order conditions, or because the plan costs no more
     * than one in which each row need only reach the level alone.
     */
    private boolean isOptimal(double reached) {
        double allowed = search.allowance(outcome);
        double bound = convex ? lowerBound(new double[blocks.size()]) : Double.NEGATIVE_INFINITY;
        if (!lifting.riskless().isEmpty()) {
            allowed += SMOOTHING_ERROR * Math.max(1, Math.abs(reached));
        }
        if (Double.isFinite(bound)) {
            return reached - bound <= allowed;
        }
        return Math.abs(reached - relaxed) <= allowed
                || reached - lifting.lifted().objective(best.x()) <= allowed
                        && search.newton().worstVariable(best, STATIONARY).isEmpty();
    }

    /** The bound must hold for plans that give the riskless rows a risk, too. */
    private double lowerBound(double[] margins) {
        if (lifting.riskless().isEmpty()) {
            return search.newton().lowerBound(best.x(), margins);
        }
        if (lifting.geometries().stream().allMatch(geometry -> geometry.faces() <= 1)) {
            return relaxed;
        }
        double smoothing = SimplePlans.SMOOTHINGS[SimplePlans.SMOOTHINGS.length - 1];
        return search.newton().lowerBound(lifting.relaxed(smoothing), best.x(), margins);
    }

    /** The reduced costs of the model's columns and rows, but for the objective's unit. */
    private double[] modelWeights() {
        return units.perModelUnit(lifting.lowered(best.reducedCosts()));
    }

    private void reportUnreachable() {
        boolean moved = best.prices().length > 0;
        List<Reliability> missed = IntStream.range(0, blocks.size())
                .filter(block -> moved
                        ? best.prices()[block] > LEAST_PRICE
                        : blocks.get(block).getValue() == 0)
                .mapToObj(blocks::get)
                .filter(block -> block.getValue() < block.getLevel())
                .toList();
        if (missed.isEmpty()) {
            throw failure("The level is so near to the highest that can be reached that sampling cannot"
                    + " tell them apart: at best, "
                    + state
                    + ".");
        }
        List<String> levels = missed.stream()
                .map(block -> Conflicts.add(
                                report,
                                block.getName(),
                                block.getElement(),
                                block.getName() + " >= " + Numbers.exact(block.getLevel()))
                        .getText())
                .toList();
        double[] weights = moved ? report.binding(modelWeights()) : new double[0];
        report.end(
                Status.INFEASIBLE,
                (convex ? "No plan reaches " : "No plan was found that reaches ")
                        + Words.all(levels)
                        + ". At the most reliable one, which is shown, "
                        + Reliabilities.describe(missed)
                        + "."
                        + (Arrays.stream(weights).anyMatch(weight -> weight != 0)
                                ? " What stands in the way is " + Conflicts.list(report, weights) + "."
                                : ""));
    }

    private RunFailure failure(String reason) {
        return new RunFailure(reason, blocks.get(0).getElement());
    }
}

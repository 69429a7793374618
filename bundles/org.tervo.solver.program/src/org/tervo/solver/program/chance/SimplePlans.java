package org.tervo.solver.program.chance;

import java.util.Locale;
import java.util.Set;
import org.tervo.math.normal.Accuracy;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Sampling;
import org.tervo.model.results.Plan;
import org.tervo.model.results.ResultsFactory;
import org.tervo.optim.chance.ChanceProgram;
import org.tervo.optim.chance.Subproblems;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.translate.program.Geometry;

/**
 * The rules that planners use in place of a joint probability. Each keeps every row some standard deviations from
 * failing.
 */
record SimplePlans(Lifting lifting, Subproblems subproblems) {
    /** Ever less smoothing leads to a kink, and shows which deviations vanish with it. */
    static final double[] SMOOTHINGS = {1e-2, 1e-4, 1e-6, 1e-8};

    /**
     * A row with no more risk than this under the least smoothing may have none at all. It is a thousand times that
     * smoothing, which leaves a vanishing risk some multiple of itself.
     */
    static final double VANISHING = 1e-5;

    /** The error allowed in these plans' probabilities. They only show what is at stake, so three digits will do. */
    private static final double TOLERANCE = 1e-3;

    private static final int MOST_POINTS = 1 << 20;

    /** A rule, by the risk that it allows each row. */
    enum Rule {
        MEAN_VALUE,
        ROW_BY_ROW,
        BONFERRONI;

        double limit(ChanceProgram.Block block) {
            double risk =
                    switch (this) {
                        case MEAN_VALUE -> 0.5;
                        case ROW_BY_ROW -> 1 - block.level();
                        case BONFERRONI -> (1 - block.level()) / Math.max(1, block.limits());
                    };
            return -Gauss.quantile(risk);
        }
    }

    /**
     * A rule's plan.
     *
     * @param lifting is the one that the solution belongs to, with the rows that it leaves riskless
     * @param bound the least objective of a relaxation; minus infinity if none was solved
     */
    record Found(Lifting lifting, Grg.Solution solution, double bound) {
        boolean isSolved() {
            return solution.outcome() == Grg.Outcome.STATIONARY;
        }

        double[] x() {
            return lifting.cleaned(solution.values());
        }

        double objective() {
            return lifting.lifted().objective(x());
        }
    }

    /**
     * The best plan under a rule, with the rows riskless whose risk it takes away. Of the start, only the decisions are
     * read.
     */
    Found solve(Rule rule, double[] start) {
        if (!lifting.hasChosenRisks()) {
            return exactly(lifting, rule, start);
        }
        double[] x = start;
        double bound = Double.NEGATIVE_INFINITY;
        for (double smoothing : SMOOTHINGS) {
            Grg.Solution relaxed = solve(lifting.relaxed(smoothing), lifting, rule, x);
            if (relaxed.outcome() == Grg.Outcome.STATIONARY) {
                bound = lifting.lifted().objective(relaxed.values());
            } else if (relaxed.outcome() != Grg.Outcome.STALLED) {
                break;
            }
            x = relaxed.values();
            if (lifting.rowsWithRiskBelow(Math.sqrt(smoothing), x).isEmpty()) {
                break;
            }
        }
        Set<Lifting.Place> vanishing = lifting.rowsWithRiskBelow(VANISHING, x);
        if (!vanishing.isEmpty() && Double.isFinite(bound)) {
            Lifting held = lifting.with(vanishing, Geometry::new);
            Grg.Solution solution = solve(held.lifted(), held, rule, x);
            if (solution.outcome() == Grg.Outcome.STATIONARY) {
                return new Found(held, solution, bound);
            }
        }
        return exactly(lifting, rule, x);
    }

    /** With just the rows riskless that a lifting holds so. */
    Found exactly(Lifting given, Rule rule, double[] start) {
        Grg.Solution solution = solve(given.lifted(), given, rule, start);
        boolean bounds =
                solution.outcome() == Grg.Outcome.STATIONARY && given.riskless().isEmpty();
        return new Found(
                given, solution, bounds ? given.lifted().objective(solution.values()) : Double.NEGATIVE_INFINITY);
    }

    /** The limits are those of the program as written, whichever rows are held riskless. */
    private Grg.Solution solve(ChanceProgram program, Lifting of, Rule rule, double[] start) {
        double[] limits =
                lifting.lifted().blocks().stream().mapToDouble(rule::limit).toArray();
        return subproblems.withLimits(program, limits, of.withLimits(start, 0));
    }

    static Plan describe(Rule rule, Found found, Rescaled units, Sampling sampling) {
        Plan plan = ResultsFactory.eINSTANCE.createPlan();
        plan.setName(rule.name().toLowerCase(Locale.ROOT));
        plan.setStatus(
                switch (found.solution().outcome()) {
                    case STATIONARY -> "solved";
                    case INFEASIBLE -> "infeasible";
                    case UNBOUNDED -> "unbounded";
                    default -> "failed";
                });
        plan.setObjective(found.isSolved() ? units.objective(found.objective()) : Double.NaN);
        double[] probabilities = new double[found.lifting().geometries().size()];
        for (int block = 0; block < probabilities.length; block++) {
            probabilities[block] = found.isSolved() ? probability(found, block, sampling) : Double.NaN;
        }
        plan.setProbabilities(probabilities);
        return plan;
    }

    private static double probability(Found found, int block, Sampling sampling) {
        Geometry geometry = found.lifting().actual(block, found.x());
        double tolerance = Math.min(TOLERANCE, (1 - geometry.event().level()) / 10);
        Accuracy accuracy = new Accuracy(tolerance, Double.POSITIVE_INFINITY, MOST_POINTS);
        return BlockSample.estimate(geometry, found.x(), accuracy, false, sampling)
                .value();
    }
}

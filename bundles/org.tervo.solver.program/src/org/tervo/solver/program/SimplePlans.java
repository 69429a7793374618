package org.tervo.solver.program;

import java.util.Locale;
import org.tervo.math.normal.Accuracy;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Sampling;
import org.tervo.model.results.Plan;
import org.tervo.model.results.ResultsFactory;
import org.tervo.optim.chance.ChanceProgram;
import org.tervo.optim.chance.Subproblems;
import org.tervo.optim.nonlinear.Grg;

/**
 * The rules that planners use in place of a joint probability. Each keeps every row some standard
 * deviations from failing.
 */
record SimplePlans(Lifting lifting, Subproblems subproblems) {
    /** These only show what is at stake. */
    private static final double TOLERANCE = 1e-3;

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

    Grg.Solution solve(Rule rule, double[] start) {
        return subproblems.withLimits(
                lifting.lifted(),
                lifting.lifted().blocks().stream().mapToDouble(rule::limit).toArray(),
                start);
    }

    static boolean isSolved(Grg.Solution solution) {
        return solution.outcome() == Grg.Outcome.STATIONARY;
    }

    Plan describe(Rule rule, Grg.Solution solution, Sampling sampling) {
        Plan plan = ResultsFactory.eINSTANCE.createPlan();
        plan.setName(rule.name().toLowerCase(Locale.ROOT));
        plan.setStatus(
                switch (solution.outcome()) {
                    case STATIONARY -> "solved";
                    case INFEASIBLE -> "infeasible";
                    case UNBOUNDED -> "unbounded";
                    default -> "failed";
                });
        plan.setObjective(
                isSolved(solution)
                        ? lifting.objective(lifting.lifted().objective(solution.values()))
                        : Double.NaN);
        plan.setProbabilities(
                lifting.geometries().stream()
                        .mapToDouble(
                                geometry ->
                                        !isSolved(solution)
                                                ? Double.NaN
                                                : BlockSample.estimate(
                                                                geometry,
                                                                solution.values(),
                                                                new Accuracy(
                                                                        Math.min(
                                                                                TOLERANCE,
                                                                                (1
                                                                                                - geometry.event()
                                                                                                        .level())
                                                                                        / 10),
                                                                        Double.POSITIVE_INFINITY,
                                                                        1 << 20),
                                                                false,
                                                                sampling)
                                                        .value())
                        .toArray());
        return plan;
    }
}

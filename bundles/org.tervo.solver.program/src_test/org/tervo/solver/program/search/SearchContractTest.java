package org.tervo.solver.program.search;

import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;
import org.tervo.solver.program.ProgramWriter;

/** Programs with several optima, of which the best is known. */
class SearchContractTest extends SolverContract {
    @Override
    protected List<Solver> solvers() {
        return List.of(new SearchSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("two wells", SearchContractTest::twoWells),
                new Family("rising returns", SearchContractTest::risingReturns));
    }

    /** Only the deep well reaches the level of the fixed cost. */
    private static Exercise twoWells(Draw draw) {
        double deep = draw.between(1, 3);
        double shallow = draw.between(6, 9);
        double slope = draw.between(0.5, 2);
        ProgramWriter model = new ProgramWriter(draw);
        String x = model.variable("x", 0, 10, deep, 10);
        String y = model.variable("y", 0, 20, slope * deep, 20);
        return model.minimize(
                        "(%1$s - %2$s)^2*((%1$s - %3$s)^2 + 0.5) + (%4$s - %5$s*%1$s)^2 + %6$s",
                        x, deep, shallow, y, slope, draw.whole(0, 1))
                .append("run all = search")
                .endsAs("best_found");
    }

    /** All goes to the better of two plants. */
    private static Exercise risingReturns(Draw draw) {
        double budget = draw.spread(1, 1e4);
        ProgramWriter model = new ProgramWriter(draw);
        String better = model.variable("better", 0, 2 * budget, budget, budget);
        String worse = model.variable("worse", 0, 2 * budget, 0, budget);
        model.constraint(better + " + " + worse, "<=", budget);
        return model.maximize("%s*%s^2 + %s^2", draw.between(1.05, 2), better, worse)
                .append("run all = search")
                .endsAs("best_found");
    }
}

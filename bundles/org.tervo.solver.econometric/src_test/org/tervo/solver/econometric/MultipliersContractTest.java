package org.tervo.solver.econometric;

import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.multipliers.MultipliersSolver;

/** Multipliers that a textbook derives by hand. */
class MultipliersContractTest extends SolverContract {
    private static final double CLOSE = 1e-7;
    private static final String TASK = "multipliers(over = 1..3, of = [y], by = [g]";

    @Override
    protected List<Solver> solvers() {
        return List.of(new MultipliersSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("is-lm", MultipliersContractTest::crowdingOut),
                new Family("foresight", MultipliersContractTest::foresight),
                new Family("kink", MultipliersContractTest::atTheFloor),
                new Family("dormant", MultipliersContractTest::dormantModule),
                new Family("steep", MultipliersContractTest::infiniteMultiplier));
    }

    private static Exercise crowdingOut(Draw draw) {
        double share = draw.between(0.3, 0.6);
        double habit = draw.between(0.1, 0.3);
        double crowding = draw.between(0.1, 2);
        double money = draw.unit();
        double budget = draw.unit();
        double points = draw.unit();
        double impact = 1 / (1 - share + crowding);
        return new Economy(draw)
                .exogenous("g", draw.whole(0, 1) * budget)
                .equation("c", "c = %s*y + %s*y(-1)", share, habit)
                .equation("r", "r = %s*y", points / money)
                .equation("y", "y = c - %s*r + %s*g", crowding * money / points, money / budget)
                .run(TASK, "y = 0 in 0")
                .expect("multipliers/y[1]/g[1]", impact * money / budget, CLOSE)
                .expect("multipliers/y[3]/g[2]", impact * impact * habit * money / budget, CLOSE);
    }

    private static Exercise foresight(Draw draw) {
        double beta = draw.between(0.5, 0.99);
        double money = draw.unit();
        double index = draw.unit();
        return new Economy(draw)
                .exogenous("g", money)
                .equation("v", "v = %s*v(+1) + g", beta)
                .equation("y", "log(y) = log(v) + %s", Math.log(index / money))
                .run(TASK, "steady in 4")
                .expect("multipliers/y[1]/g[3]", beta * beta * index / money, CLOSE);
    }

    /** The rate stands just at its floor, so it answers a rise in spending. */
    private static Exercise atTheFloor(Draw draw) {
        double bite = draw.between(0.3, 2);
        double money = draw.unit();
        double points = draw.unit();
        String wanted = "%s*(y - %s)".formatted(points / money, 2 * money);
        String floored = draw.either() ? "max(0, %1$s)" : "(%1$s + abs(%1$s))/2";
        String chosen = draw.either() ? "if(%1$s > 0, %1$s, 0)" : floored;
        return new Economy(draw)
                .exogenous("g", money)
                .equation("r", "r = " + chosen, wanted)
                .equation("y", "y = 0.5*y + g - %s*r", bite * money / points)
                .run(TASK, "")
                .expect("multipliers/y[2]/g[2]", 1 / (0.5 + bite), CLOSE);
    }

    private static Exercise dormantModule(Draw draw) {
        double share = draw.between(0.3, 0.7);
        double money = draw.unit();
        double stock = draw.unit();
        return new Economy(draw)
                .exogenous("g", money)
                .exogenous("s", 0)
                .equation("k", "k = 0.9*k(-1) + s*y*%s", stock / money)
                .equation("c", "c = %s*y*(1 + (k/y*%s)^0.3)", share, money / stock)
                .equation("y", "y = c + g")
                .equation("fee", "fee = sqrt(g - %s)", money)
                .run(TASK, "k = 0 in 0")
                .expect("multipliers/y[2]/g[2]", 1 / (1 - share), CLOSE);
    }

    private static Exercise infiniteMultiplier(Draw draw) {
        double power = draw.between(0.2, 0.8);
        return new Economy(draw)
                .exogenous("g", 0)
                .equation("k", "k = %s*g", draw.unit())
                .equation("y", "y = 0.5*y + %s*(1 + (k/%s)^%s)", draw.unit(), draw.unit(), power)
                .run(TASK, "")
                .endsAs("failed");
    }
}

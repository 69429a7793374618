package org.tervo.solver.risk;

import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/** Fair prices with closed forms, in any unit of money and of utility. */
class RiskContractTest extends SolverContract {
    private static final double ACCURACY = 1e-7;
    private static final String FAIR = "prospects/p/fair_price";

    @Override
    protected List<Solver> solvers() {
        return List.of(new RiskSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("coin and logarithm", RiskContractTest::coin),
                new Family("normal and constant absolute aversion", RiskContractTest::normal),
                new Family("constant relative aversion", RiskContractTest::relative),
                new Family("small stake", RiskContractTest::smallStake),
                new Family("uniform and quadratic", RiskContractTest::quadratic),
                new Family("ruin", RiskContractTest::ruin));
    }

    /** The price p solves (c - p + low)(c - p + high) = c^2. */
    private static Exercise coin(Draw draw) {
        double money = draw.unit();
        double capital = draw.between(10, 50) * money;
        double spread = draw.between(1, 8) * money;
        return new Exercise(draw, "investment")
                .declare("capital %s", capital)
                .declare(draw.either() ? "utility log" : "utility " + draw.unit() + "*log(wealth)")
                .declare("prospect p ~ discrete([%s, %s], [0.5, 0.5])", 9 * money - spread, 9 * money + spread)
                .expect(FAIR, 9 * money + capital - Math.hypot(capital, spread), ACCURACY);
    }

    private static Exercise normal(Draw draw) {
        double money = draw.unit();
        double aversion = draw.between(0.05, 0.5) / money;
        double deviation = draw.between(1, 3) * money;
        double capital = 100 * draw.whole(0, 2) * money;
        String utility = draw.either() ? "exponential(%s)" : "1 - exp(-%s*wealth)";
        return new Exercise(draw, "investment")
                .declare("capital %s", capital)
                .declare("utility " + utility, aversion)
                .declare("prospect p ~ normal(%s, %s)", 10 * money, deviation)
                .expect(FAIR, 10 * money - aversion * deviation * deviation / 2, ACCURACY);
    }

    /** At a price of 1.5 times the capital, the coin's gain just makes up for its loss. */
    private static Exercise relative(Draw draw) {
        double capital = draw.between(10, 50) * draw.unit();
        double aversion = draw.between(1.5, 5);
        double low = draw.between(0.87, 0.97);
        double high = Math.pow(2 - Math.pow(low, 1 - aversion), 1 / (1 - aversion));
        return new Exercise(draw, "investment")
                .declare("capital %s", capital)
                .declare("utility (wealth^(1 - %1$s) - 1)/(1 - %1$s)", aversion)
                .declare("prospect p ~ discrete([%s, %s], [0.5, 0.5])", (low + 0.5) * capital, (high + 0.5) * capital)
                .expect(FAIR, 1.5 * capital, ACCURACY)
                .expect("risk_aversion", aversion / capital, ACCURACY);
    }

    /** Beside billions, a small bet is valued as if the utility were linear. */
    private static Exercise smallStake(Draw draw) {
        double money = draw.unit();
        double stake = draw.between(1, 9) * money;
        return new Exercise(draw, "investment")
                .declare("capital %s", draw.spread(1e9, 1e12) * money)
                .declare("utility sqrt(wealth)")
                .declare("prospect p ~ uniform(0, %s)", stake)
                .expect(FAIR, stake / 2, ACCURACY)
                .expect("prospects/p/absolute_risk", stake / 8, ACCURACY);
    }

    private static Exercise quadratic(Draw draw) {
        double money = draw.unit();
        double room = draw.between(20, 50) * money;
        double width = draw.between(2, 9) * money;
        String utility = draw.either() ? "quadratic(%s)" : "-(%s - wealth)^2";
        return new Exercise(draw, "investment")
                .declare("capital %s", 30 * money)
                .declare("utility " + utility, 30 * money + room)
                .declare("prospect p ~ uniform(0, %s)", width)
                .expect(FAIR, width / 2 - room + Math.sqrt(room * room - width * width / 12), ACCURACY);
    }

    /** The utility ends at a wealth of 0, also where its formula has values beyond that pole. */
    private static Exercise ruin(Draw draw) {
        double money = draw.unit();
        double capital = draw.between(2, 8);
        return new Exercise(draw, "investment")
                .declare("capital %s", capital * money)
                .declare("utility -wealth^(-%s)", draw.whole(1, 4))
                .declare("prospect p ~ uniform(0, %s) price %s", 20 * money, 10 * money)
                .expect("prospects/p/ruin_probability", (10 - capital) / 20, ACCURACY);
    }
}

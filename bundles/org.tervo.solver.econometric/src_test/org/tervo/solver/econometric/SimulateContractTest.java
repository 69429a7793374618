package org.tervo.solver.econometric;

import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.simulate.SimulateSolver;

/** Textbook macroeconomic models, whose paths are known in closed form. */
class SimulateContractTest extends SolverContract {
    private static final double CLOSE = 1e-7;
    private static final String NEWTON = "simulate(over = 1..3";
    private static final String SWEEPS = NEWTON + ", method = gauss_seidel";

    @Override
    protected List<Solver> solvers() {
        return List.of(new SimulateSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("cross", draw -> keynesianCross(draw, NEWTON)),
                new Family("cross by sweeps", draw -> keynesianCross(draw, SWEEPS)),
                new Family("market", SimulateContractTest::marketInLogs),
                new Family("labour", SimulateContractTest::labourMarket),
                new Family("yield", SimulateContractTest::yieldOfABond),
                new Family("stocks", SimulateContractTest::stocksAndFlows),
                new Family("floor", SimulateContractTest::floorOnTheRate),
                new Family("target", SimulateContractTest::target),
                new Family("dormant", draw -> dormantModule(draw, NEWTON)),
                new Family("dormant by sweeps", draw -> dormantModule(draw, SWEEPS)),
                new Family("shutdown", draw -> shutdown(draw, false)),
                new Family("shutdown foreseen", draw -> shutdown(draw, true)),
                new Family("trade", SimulateContractTest::exchangeEconomy),
                new Family("trap", GrowthModels::liquidityTrap),
                new Family("drift", GrowthModels::drift),
                new Family("population", GrowthModels::population),
                new Family("twice", SimulateContractTest::identityWrittenTwice),
                new Family("no root", SimulateContractTest::noEquilibrium),
                new Family("solow", GrowthModels::solow),
                new Family("calibration", GrowthModels::calibratedSolow),
                new Family("ramsey", GrowthModels::ramseyAtRest),
                new Family("unit root", GrowthModels::priceLevel),
                new Family("transition", GrowthModels::brockMirman),
                new Family("asset", GrowthModels::assetPrice),
                new Family("news", GrowthModels::newKeynesian));
    }

    /** With a balanced budget, whose deficit is 0 beside large flows. */
    private static Exercise keynesianCross(Draw draw, String task) {
        double share = draw.between(0.3, 0.9);
        double spending = draw.between(10, 90);
        double money = draw.unit();
        double other = draw.unit();
        double investment = draw.between(10, 90);
        double income = investment / (1 - share) + spending;
        Economy model = new Economy(draw)
                .exogenous("g", spending * money)
                .equation("y", "y = c*%s + %s + g", money / other, investment * money)
                .equation("c", "c = %s*(y - tax)", share * other / money)
                .equation("tax", "tax = g - deficit")
                .equation("deficit", "deficit = 0.1*(g - tax)");
        return model.run(task, model.guess("y", income * money, "0"))
                .expect("series/y/2", income * money, CLOSE)
                .expectWithin("series/deficit/0", 0, CLOSE * money);
    }

    private static Exercise marketInLogs(Draw draw) {
        double demand = draw.between(0.2, 3);
        double supply = draw.between(0.2, 3);
        double price = draw.spread(0.1, 100) * draw.unit();
        double quantity = draw.spread(1, 1000) * draw.unit();
        Economy model = new Economy(draw);
        double bought = Math.log(quantity) + demand * Math.log(price);
        double sold = Math.log(quantity) - supply * Math.log(price);
        model.equation("q", "log(q) = %s - %s*log(p)", bought, demand);
        if (draw.either()) {
            model.equation("p", "log(q) = %s + %s*log(p)", sold, supply);
        } else {
            model.equation("p", "q = %s*p^%s", Math.exp(sold), supply);
        }
        return model.run(NEWTON, model.guess("p", price, "0") + model.guess("q", quantity, "0"))
                .expect("series/p/0", price, CLOSE)
                .expect("series/q/2", quantity, CLOSE);
    }

    private static Exercise labourMarket(Draw draw) {
        double alpha = draw.between(0.4, 0.8);
        double elasticity = draw.between(0.1, 2);
        double hours = draw.spread(1, 1000) * draw.unit();
        double output = draw.spread(1, 1000) * draw.unit();
        double wage = alpha * output / hours;
        Economy model = new Economy(draw)
                .equation("y", "y = %s*n^%s", output / Math.pow(hours, alpha), alpha)
                .equation("w", "w = %s*y/n", alpha)
                .equation("n", "n = %s*(w/%s)^%s", hours, wage, elasticity);
        return model.run(NEWTON, model.guess("n", hours, "0") + model.guess("y", output, "0"))
                .expect("series/w/0", wage, CLOSE)
                .expect("series/n/2", hours, CLOSE);
    }

    private static Exercise yieldOfABond(Draw draw) {
        double rate = draw.between(0.005, 0.2);
        double coupon = draw.between(1, 9);
        int years = 2 * draw.whole(1, 15) + 1;
        double money = draw.unit();
        double points = draw.unit();
        double discount = Math.pow(1 + rate, -years);
        double price = coupon * (1 - discount) / rate + 100 * discount;
        return new Economy(draw)
                .equation("v", "v = (1 + r/%s)^(-%s)", points, years)
                .equation("r", "%s = %s*(1 - v)/r + %s*v", price * money, coupon * money * points, 100 * money)
                .run(NEWTON, "")
                .expect("series/r/0", rate * points, CLOSE);
    }

    /** Godley and Lavoie's simplest model, from an economy in which everything is 0. */
    private static Exercise stocksAndFlows(Draw draw) {
        double ofIncome = draw.between(0.5, 0.8);
        double ofWealth = draw.between(0.1, 0.4);
        double tax = draw.between(0.1, 0.4);
        double money = draw.unit();
        double jobs = draw.unit();
        double wealth = 0;
        double income = 0;
        for (int period = 1; period <= 3; period++) {
            income = (20 + ofWealth * wealth) / (1 - ofIncome * (1 - tax));
            wealth += 20 - tax * income;
        }
        return new Economy(draw)
                .exogenous("g", 20 * money)
                .equation("y", "y = c + g")
                .equation("n", "n = y*%s", jobs / money)
                .equation("t", "t = %s*n", tax * money / jobs)
                .equation("yd", "yd = %s*n - t", money / jobs)
                .equation("c", "c = %s*yd + %s*h(-1)", ofIncome, ofWealth)
                .equation("h", "diff(h) = yd - c")
                .equation("debt", "diff(debt) = g - t")
                .equation("gap", "gap = h - debt + 0.5*gap")
                .run(NEWTON, "h = 0 in 0; debt = 0 in 0; y = 0 in 0; c = 0 in 0; n = 0 in 0")
                .expect("series/n/2", income * jobs, CLOSE)
                .expectWithin("series/gap/2", 0, CLOSE * money);
    }

    /** The floor binds in period 2 only. */
    private static Exercise floorOnTheRate(Draw draw) {
        double bite = draw.between(0.3, 2);
        double rule = draw.between(0.3, 2);
        double slump = draw.between(5, 9);
        double money = draw.unit();
        double points = draw.unit();
        Economy model = new Economy(draw)
                .exogenous("d", money)
                .equation("y", "y = d - %s*(r - %s)", bite * money / points, 0.5 * points);
        String wanted = "%s + %s*y".formatted(0.5 * points, rule * points / money);
        if (draw.either()) {
            model.equation("r", "r = max(0, %s)", wanted);
        } else {
            model.equation("r", "r = if(%s > 0, %s, 0)", wanted, wanted);
        }
        return model.run(NEWTON, "d = %s in 2", -slump * money)
                .expect("series/y/1", (0.5 * bite - slump) * money, CLOSE)
                .expect("series/y/2", money / (1 + bite * rule), CLOSE)
                .expectWithin("series/r/1", 0, CLOSE * points);
    }

    private static Exercise target(Draw draw) {
        double power = draw.between(0.5, 0.95);
        double income = draw.between(100, 900) * draw.unit();
        double share = draw.between(0.4, 0.8);
        double budget = draw.unit();
        return new Economy(draw)
                .exogenous("g", 0)
                .equation("c", "c = %s*y^%s", share * Math.pow(income, 1 - power), power)
                .equation("y", "y = c + %s*sqrt(g)", income / Math.sqrt(budget))
                .run(NEWTON, "target y = %s by g", income)
                .expect("series/g/1", budget * Math.pow(1 - share, 2), CLOSE);
    }

    /** Capital stays at 0, where its power has no slope, until the switch is thrown in period 3. */
    private static Exercise dormantModule(Draw draw, String task) {
        double share = draw.between(0.3, 0.7);
        double power = draw.between(0.2, 0.8);
        double saving = draw.between(0.01, 0.2);
        double money = draw.unit();
        double stock = draw.unit();
        double awake = share * (1 + 0.1 * Math.pow(saving / 0.2, power));
        Economy model = new Economy(draw)
                .exogenous("g", money)
                .exogenous("s", 0)
                .equation("k", "k = 0.9*k(-1) + s*y*%s", stock / money)
                .equation("m", "m = %s*y", 0.2 * stock / money)
                .equation("h", "h = (k/m)^%s", power)
                .equation("c", "log(c) = log(%s) + log(y*(1 + 0.1*h))", share)
                .equation("y", "y = c + g");
        return model.run(task, model.guess("y", money, "0") + "k = 0 in 0; s = %s in 3", saving)
                .expect("series/y/1", money / (1 - share), CLOSE)
                .expectWithin("series/h/1", 0, 0)
                .expect("series/y/2", money / (1 - awake), CLOSE);
    }

    /** A module that runs in period 1 falls to its singular point in period 2. */
    private static Exercise shutdown(Draw draw, boolean foreseen) {
        double share = draw.between(0.3, 0.7);
        double power = draw.between(0.2, 0.8);
        double money = draw.unit();
        double stock = draw.unit();
        Economy model = new Economy(draw)
                .exogenous("s", 0)
                .equation("k", "k = s*y*%s", stock / money)
                .equation("h", "h = (k/y*%s)^%s", money / stock, power)
                .equation("c", "c = %s*y*(1 + 0.1*h)", share)
                .equation("y", "y = c + %s", money)
                .equation("v", foreseen ? "v = y + 0.5*v(+1)" : "v = y");
        return model.run(NEWTON, "s = 0.3 in 1; v = 0 in 4")
                .expect("series/y/0", money / (1 - share * (1 + 0.1 * Math.pow(0.3, power))), CLOSE)
                .expect("series/y/1", money / (1 - share), CLOSE);
    }

    /** A price that clears a market, in an equation that does not hold the price. */
    private static Exercise exchangeEconomy(Draw draw) {
        double first = draw.between(0.1, 0.9);
        double second = draw.between(0.1, 0.9);
        double apples = draw.spread(1, 100) * draw.unit();
        double cash = draw.spread(1, 100) * draw.unit();
        double price = second * cash / ((1 - first) * apples);
        Economy model = new Economy(draw)
                .equation("wealth", "wealth = p*%s", apples)
                .equation("own", "p*own = %s*wealth", first)
                .equation("sold", "sold = %s/p", second * cash)
                .equation("p", "own + sold = %s", apples);
        return model.run(NEWTON, model.guess("p", price, "0")).expect("series/p/0", price, CLOSE);
    }

    private static Exercise identityWrittenTwice(Draw draw) {
        double share = draw.between(0.1, 0.4);
        double money = draw.unit();
        double other = draw.unit();
        double total = draw.between(3, 9);
        return new Economy(draw)
                .equation("y", "y = %s + 0.5*y", money)
                .equation("total", "total = rest*%s + %s*y", money / other, share)
                .equation("rest", "rest = (total - %s*y)*%s", share, other / money)
                .run(NEWTON, "total = %s; rest = %s", total * money, (total - 2 * share) * other)
                .expect("series/total/2", total * money, CLOSE);
    }

    /** Spending that grows with the square of income never meets it. */
    private static Exercise noEquilibrium(Draw draw) {
        double autonomous = draw.between(0.3, 3);
        double money = draw.unit();
        double other = draw.unit();
        return new Economy(draw)
                .equation("c", "c = %s*y^2", other / money / money)
                .equation("y", "y = %s*c + %s", money / other, autonomous * money)
                .run(draw.either() ? NEWTON : SWEEPS, "")
                .endsAs("failed");
    }
}

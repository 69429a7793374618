package org.tervo.solver.econometric.control;

import java.util.Arrays;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/** Policies whose best path is known in closed form. */
class ControlContractTest extends SolverContract {
    @Override
    protected List<Solver> solvers() {
        return List.of(new ControlSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("two instruments", ControlContractTest::twoInstruments),
                new Family("regulator", ControlContractTest::regulator),
                new Family("saver", ControlContractTest::saver),
                new Family("growth", ControlContractTest::growth),
                new Family("firm", ControlContractTest::firm),
                new Family("floor", ControlContractTest::floor),
                new Family("absolute loss", ControlContractTest::absoluteLoss),
                new Family("bottleneck", ControlContractTest::bottleneck),
                new Family("ceiling", ControlContractTest::ceiling),
                new Family("dormant module", ControlContractTest::dormantModule),
                new Family("expectations", ControlContractTest::expectations));
    }

    private static String method(Draw draw) {
        return draw.whole(0, 1) == 0 ? "method = grg" : "method = chow";
    }

    /** The gap is shared equally among the miss and the two instruments. */
    private static Exercise twoInstruments(Draw draw) {
        double level = draw.spread(1, 1000);
        double gap = draw.between(1, 9);
        PolicyWriter model = new PolicyWriter(draw, draw.whole(1, 12));
        String cut = model.instrument("cut", 0, t -> gap / 3);
        String purchases = model.instrument("purchases", 0, t -> gap / 3);
        String yield = model.endogenous("yield");
        model.equation("yield", "%s - %s - %s", level + gap, cut, purchases);
        return model.minimize(method(draw), "(%s - %s)^2 + %s^2 + %s^2", yield, level, cut, purchases)
                .endsAs("optimal");
    }

    /** By the scalar Riccati equation. */
    private static Exercise regulator(Draw draw) {
        int periods = draw.whole(2, 40);
        double persistence = draw.between(0.5, 1.1);
        double effort = draw.spread(0.1, 10);
        double[] path = new double[periods + 1];
        double[] moves = new double[periods + 1];
        double[] value = new double[periods + 2];
        for (int t = periods; t > 0; t--) {
            value[t] = persistence * persistence * effort * (1 + value[t + 1]) / (effort + 1 + value[t + 1]);
        }
        path[0] = draw.between(1, 9);
        for (int t = 1; t <= periods; t++) {
            moves[t] = -persistence * path[t - 1] * (1 + value[t + 1]) / (effort + 1 + value[t + 1]);
            path[t] = persistence * path[t - 1] + moves[t];
        }
        PolicyWriter model = new PolicyWriter(draw, periods);
        String u = model.instrument("u", 0, t -> moves[t]);
        String x = model.endogenous("x");
        model.history("x", path[0]);
        model.equation("x", "%s*%s + %s", persistence, model.shifted("x", -1), u);
        return model.minimize(method(draw), "%s^2 + %s*%s^2", x, effort, u).endsAs("optimal");
    }

    /** By the Euler equation. */
    private static Exercise saver(Draw draw) {
        int years = draw.whole(2, 60);
        double aversion = List.of(0.5, 1.0, 2.0, 3.0, 5.0).get(draw.whole(0, 4));
        double patience = draw.between(0.9, 0.99);
        double gross = 1 + draw.between(0.01, 0.06);
        double wealth = draw.spread(100, 1e7);
        double growth = Math.pow(patience * gross, 1 / aversion);
        double first = gross * wealth * (1 - growth / gross) / (1 - Math.pow(growth / gross, years));
        PolicyWriter model = new PolicyWriter(draw, years);
        double start = draw.whole(0, 1);
        String c = model.instrument("c", start, draw.whole(0, 1) * 1e-3, t -> first * Math.pow(growth, t - 1));
        String assets = model.endogenous("a");
        model.history("a", wealth);
        model.equation("a", "%s*%s - %s", gross, model.shifted("a", -1), c);
        model.constraint("%s >= 0 in %s", assets, years);
        String utility =
                aversion == 1 ? "log(" + c + ")" : "(%s^(%s) - %s)/(%2$s)".formatted(c, 1 - aversion, draw.whole(0, 1));
        return model.minimize("discount = " + patience, "-" + utility);
    }

    /** Brock and Mirman's model, whose rate of saving is known for each period. */
    private static Exercise growth(Draw draw) {
        int years = draw.whole(2, 30);
        double alpha = draw.between(0.2, 0.5);
        double patience = draw.between(0.9, 0.99);
        double productivity = draw.spread(1, 100);
        double[] capital = new double[years + 1];
        capital[0] = draw.spread(1, 100);
        for (int t = 1; t <= years; t++) {
            double left = Math.pow(alpha * patience, years - t);
            double saved = alpha * patience * (1 - left) / (1 - alpha * patience * left);
            capital[t] = saved * productivity * Math.pow(capital[t - 1], alpha);
        }
        PolicyWriter model = new PolicyWriter(draw, years);
        String k = model.instrument("k", 0.01, 0, t -> capital[t]);
        String c = model.endogenous("c");
        model.history("k", capital[0]);
        model.equation("c", "%s*%s^%s - %s", productivity, model.shifted("k", -1), alpha, k);
        return model.minimize("discount = " + patience, "-log(%s)", c);
    }

    /** It starts at the origin. Each input is paid its elasticity's share of the revenue. */
    private static Exercise firm(Draw draw) {
        double alpha = draw.between(0.15, 0.4);
        double beta = draw.between(0.15, 0.5);
        double productivity = draw.spread(1, 100);
        double rent = draw.spread(0.5, 20);
        double wage = draw.spread(0.5, 20);
        double factor = productivity * Math.pow(alpha / rent, alpha) * Math.pow(beta / wage, beta);
        double revenue = Math.pow(factor, 1 / (1 - alpha - beta));
        PolicyWriter model = new PolicyWriter(draw, draw.whole(1, 20));
        String k = model.instrument("K", 0, 0, t -> alpha * revenue / rent);
        String l = model.instrument("L", 0, 0, t -> beta * revenue / wage);
        String y = model.endogenous("Y");
        model.equation("Y", "%s*%s^%s*%s^%s", productivity, k, alpha, l, beta);
        return model.minimize("discount = 0.95", "%s*%s + %s*%s - %s", rent, k, wage, l, y);
    }

    /** The rate that is wanted starts at the floor, above it or far below. */
    private static Exercise floor(Draw draw) {
        double[] gaps = new double[draw.whole(2, 40)];
        Arrays.setAll(gaps, t -> draw.between(-3, 6));
        PolicyWriter model = new PolicyWriter(draw, gaps.length - 1);
        String wanted = model.instrument("wanted", draw.whole(-1, 1) * draw.between(1, 9), t -> Double.NaN);
        String gap = model.data("gap", t -> gaps[t]);
        String rate = model.endogenous("rate");
        model.equation("rate", draw.whole(0, 1) == 0 ? "max(0, %s)" : "if(%s > 0, %1$s, 0)", wanted);
        model.expect("rate", t -> Math.max(0, gaps[t] / 1.1), 1);
        return model.minimize("", "(%s - %s)^2 + 0.1*%2$s^2", gap, rate);
    }

    /** Spending is cheaper than the gap that it closes, so the target is met in every period. */
    private static Exercise absoluteLoss(Draw draw) {
        double persistence = draw.between(0.2, 0.9);
        double[] shocks = new double[draw.whole(2, 40)];
        Arrays.setAll(shocks, t -> draw.between(-5, 5));
        PolicyWriter model = new PolicyWriter(draw, shocks.length - 1);
        String g = model.instrument("g", 0, t -> -shocks[t]);
        String gap = model.endogenous("gap");
        model.history("gap", 0);
        model.equation(
                "gap",
                "%s*%s + %s + %s",
                persistence,
                model.shifted("gap", -1),
                g,
                model.data("shock", t -> shocks[t]));
        String cost = draw.whole(0, 1) == 0 ? "0.3*abs(%2$s)" : "0.03*%2$s^2";
        return model.minimize("", "abs(%1$s) + " + cost, gap, g).endsAs("optimal");
    }

    /** Output is the lesser of demand and what the workers make; hiring stops at either margin. */
    private static Exercise bottleneck(Draw draw) {
        double[] demands = new double[draw.whole(2, 30)];
        Arrays.setAll(demands, t -> draw.between(1, 10));
        double price = draw.between(2, 9);
        PolicyWriter model = new PolicyWriter(draw, demands.length - 1);
        String workers = model.instrument("workers", 0, 0, t -> Math.min(demands[t], price));
        String output = model.endogenous("output");
        model.equation("output", "min(%s, %s)", model.data("demand", t -> demands[t]), workers);
        return model.minimize("", "%s^2/2 - %s*%s", workers, price, output);
    }

    /** The least stimulus that meets a ceiling, unless the budget forbids it. */
    private static Exercise ceiling(Draw draw) {
        double needed = draw.between(1, 4);
        double budget = needed * draw.spread(0.5, 8);
        PolicyWriter model = new PolicyWriter(draw, draw.whole(1, 30));
        String stimulus = model.instrument("stimulus", 0, 0, t -> budget < needed ? Double.NaN : needed);
        String unemployment = model.endogenous("unemployment");
        model.equation("unemployment", "%s - %s", 6 + needed, stimulus);
        model.constraint("%s <= 6", unemployment);
        model.constraint("%s <= %s", stimulus, budget);
        return model.minimize("", draw.whole(0, 1) == 0 ? "%s^2" : "abs(%s)", stimulus)
                .endsAs(budget < needed ? "infeasible" : "optimal");
    }

    /** A stock that a switch holds at 0 enters with a power below 1, and through a jump. */
    private static Exercise dormantModule(Draw draw) {
        double spent = draw.between(0.4, 0.8);
        double target = draw.spread(100, 1e4);
        PolicyWriter model = new PolicyWriter(draw, draw.whole(1, 20));
        String g = model.instrument("g", target / 10, t -> (1 - spent) * target);
        String y = model.endogenous("y");
        String stock = model.endogenous("stock");
        String effect = model.endogenous("effect");
        model.history("stock", 0);
        model.equation("stock", "0.9*%s + %s*%s", model.shifted("stock", -1), model.data("switched", t -> 0), y);
        model.equation("effect", "%s^0.3 + if(%s > 0, 1, 0)", stock, model.shifted("stock", -1));
        model.equation("y", "%s*%s + %s + %s", spent, y, g, effect);
        model.expect("stock", t -> 0, 0);
        return model.minimize(method(draw), "(%s - %s)^2", y, target);
    }

    /** A price that looks ahead is kept on its target by a constant supply of money. */
    private static Exercise expectations(Draw draw) {
        int periods = draw.whole(2, 30);
        double weight = draw.between(0.3, 0.9);
        double target = draw.spread(1, 100);
        PolicyWriter model = new PolicyWriter(draw, periods);
        String money = model.instrument("money", 0, t -> (1 - weight) * target);
        String price = model.endogenous("price");
        model.set("price", periods + 1, target);
        model.equation("price", "%s*%s + %s", weight, model.shifted("price", 1), money);
        return model.minimize("", "(%s - %s)^2", price, target).endsAs("optimal");
    }
}

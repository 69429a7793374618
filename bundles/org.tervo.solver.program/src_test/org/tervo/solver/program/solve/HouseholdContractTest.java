package org.tervo.solver.program.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.math.normal.Vectors;
import org.tervo.solver.Solver;
import org.tervo.solver.program.ProgramWriter;

/** Households, savers and investors of a first course in economics. */
class HouseholdContractTest extends SolverContract {
    @Override
    protected List<Solver> solvers() {
        return List.of(new ProgramSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("Cobb-Douglas consumer", HouseholdContractTest::cobbDouglas),
                new Family("CES consumer", HouseholdContractTest::ces),
                new Family("quasilinear consumer", HouseholdContractTest::quasilinear),
                new Family("subsistence", HouseholdContractTest::subsistence),
                new Family("bargaining", HouseholdContractTest::bargaining),
                new Family("saver", HouseholdContractTest::saver),
                new Family("cautious saver", HouseholdContractTest::cautiousSaver),
                new Family("portfolio", HouseholdContractTest::portfolio),
                new Family("logit shares", HouseholdContractTest::logit));
    }

    private static double[] several(Draw draw, int count, double low, double high) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> draw.spread(low, high));
        return values;
    }

    private static Exercise cobbDouglas(Draw draw) {
        int goods = draw.whole(2, 5);
        double[] tastes = several(draw, goods, 0.1, 0.9);
        double[] prices = several(draw, goods, 0.2, 50);
        double income = draw.spread(10, 1e6);
        boolean inLogs = draw.whole(0, 1) == 0;
        ProgramWriter model = new ProgramWriter(draw);
        List<String> amounts = new ArrayList<>();
        List<String> factors = new ArrayList<>();
        for (int i = 0; i < goods; i++) {
            double share = tastes[i] / Arrays.stream(tastes).sum();
            amounts.add(model.positive("x" + i, share * income / prices[i]));
            factors.add(inLogs ? tastes[i] + "*log(" + amounts.get(i) + ")" : amounts.get(i) + "^" + tastes[i]);
        }
        model.constraint(model.weighted(prices, amounts), draw.whole(0, 1) == 0 ? "<=" : "=", income);
        return model.maximize(String.join(inLogs ? " + " : "*", draw.shuffled(factors)));
    }

    private static Exercise ces(Draw draw) {
        int goods = draw.whole(2, 4);
        double[] tastes = several(draw, goods, 0.3, 1);
        double[] prices = several(draw, goods, 1, 5);
        double income = draw.spread(10, 1e6);
        double rho = draw.whole(0, 1) == 0 ? draw.between(0.2, 0.7) : -draw.between(0.3, 4);
        double[] demands = new double[goods];
        double outlay = 0;
        for (int i = 0; i < goods; i++) {
            demands[i] = Math.pow(tastes[i] / prices[i], 1 / (1 - rho));
            outlay += prices[i] * demands[i];
        }
        ProgramWriter model = new ProgramWriter(draw);
        List<String> amounts = new ArrayList<>();
        List<String> powers = new ArrayList<>();
        for (int i = 0; i < goods; i++) {
            amounts.add(model.positive("x" + i, demands[i] * income / outlay));
            powers.add(amounts.get(i) + "^(" + rho + ")");
        }
        model.constraint(model.weighted(prices, amounts), "<=", income);
        return model.maximize("%s^(1/(%s))", model.weighted(tastes, powers), rho);
    }

    /** The poor spend all on the first good, which is a corner. */
    private static Exercise quasilinear(Draw draw) {
        double taste = draw.spread(1, 100);
        double price = draw.spread(0.5, 5);
        double income = draw.spread(1, 1000);
        double wanted = Math.min(income / price, Math.pow(taste / (2 * price), 2));
        ProgramWriter model = new ProgramWriter(draw);
        String good = model.positive("good", wanted);
        String rest = model.variable("rest", 0, Double.POSITIVE_INFINITY, income - price * wanted, income);
        model.constraint(price + "*" + good + " + " + rest, "<=", income);
        return model.maximize("%s*sqrt(%s) + %s", taste, good, rest);
    }

    /** Stone and Geary's consumer shares out what is left over the necessities. */
    private static Exercise subsistence(Draw draw) {
        int goods = draw.whole(2, 5);
        double[] tastes = several(draw, goods, 0.1, 0.9);
        double[] prices = several(draw, goods, 0.2, 50);
        double[] needs = several(draw, goods, 10, 1e4);
        double needed = Vectors.dot(prices, needs);
        double spare = needed * draw.spread(1e-3, 10);
        boolean inLogs = draw.whole(0, 1) == 0;
        ProgramWriter model = new ProgramWriter(draw);
        List<String> amounts = new ArrayList<>();
        List<String> factors = new ArrayList<>();
        for (int i = 0; i < goods; i++) {
            amounts.add(model.positive(
                    "x" + i, needs[i] + tastes[i] / Arrays.stream(tastes).sum() * spare / prices[i]));
            factors.add(
                    (inLogs ? "%3$s*log(%1$s - %2$s)" : "(%s - %s)^%s").formatted(amounts.get(i), needs[i], tastes[i]));
        }
        model.constraint(model.weighted(prices, amounts), "<=", needed + spare);
        return model.maximize(String.join(inLogs ? " + " : "*", draw.shuffled(factors)));
    }

    /** Nash's solution shares the surplus by the parties' powers. */
    private static Exercise bargaining(Draw draw) {
        double pie = draw.spread(1, 1e6);
        double[] fallbacks = {pie * draw.between(0, 0.45), pie * draw.between(0, 0.45)};
        double surplus = pie - fallbacks[0] - fallbacks[1];
        double power = draw.between(0.1, 0.9);
        ProgramWriter model = new ProgramWriter(draw);
        String share = model.free("share", fallbacks[0] + power * surplus);
        return model.maximize(
                "(%1$s - %2$s)^%3$s*(%4$s - %1$s)^(1 - %3$s)", share, fallbacks[0], power, pie - fallbacks[1]);
    }

    /** By the Euler equation, consumption grows by (patience*gross)^(1/aversion). */
    private static Exercise saver(Draw draw) {
        int years = draw.whole(2, 30);
        double aversion = List.of(0.5, 1.0, 2.0, 3.0, 5.0, 8.0).get(draw.whole(0, 5));
        double patience = draw.between(0.9, 0.99);
        double gross = 1 + draw.between(0.01, 0.08);
        double wealth = draw.spread(1, 1e7);
        boolean withAssets = draw.whole(0, 1) == 0;
        double growth = Math.pow(patience * gross, 1 / aversion);
        double first = wealth * (1 - growth / gross) / (1 - Math.pow(growth / gross, years));
        ProgramWriter model = new ProgramWriter(draw);
        List<String> utilities = new ArrayList<>();
        List<String> outlays = new ArrayList<>();
        String assets = String.valueOf(wealth);
        for (int t = 0; t < years; t++) {
            String c = model.positive("c" + t, first * Math.pow(growth, t));
            String utility = aversion == 1 ? "log(" + c + ")" : "%s^(%s)/(%2$s)".formatted(c, 1 - aversion);
            utilities.add(patience + "^" + t + "*" + utility);
            outlays.add(c + "/" + gross + "^" + t);
            if (withAssets) {
                String next = model.variable("a" + t, 0, Double.POSITIVE_INFINITY, Double.NaN, wealth);
                model.constraint(next, "=", "%s*(%s - %s)".formatted(gross, assets, c));
                assets = next;
            }
        }
        if (!withAssets) {
            model.constraint(model.sum(outlays), "<=", wealth);
        }
        return model.maximize(model.sum(utilities));
    }

    /** Exponential utility: consumption rises by log(patience)/aversion. */
    private static Exercise cautiousSaver(Draw draw) {
        double wealth = draw.spread(10, 1e6);
        double aversion = draw.spread(1, 40) / wealth;
        double patience = draw.between(0.7, 0.99);
        double rise = Math.log(patience) / aversion;
        ProgramWriter model = new ProgramWriter(draw);
        String now = model.positive("now", (wealth - rise) / 2);
        String later = model.positive("later", (wealth + rise) / 2);
        model.constraint(now + " + " + later, "<=", wealth);
        return model.maximize("-exp(-%1$s*%2$s) - %3$s*exp(-%1$s*%4$s)", aversion, now, patience, later);
    }

    /** Independent assets have the least risk in shares that go as one over their variances. */
    private static Exercise portfolio(Draw draw) {
        int assets = draw.whole(2, 40);
        double[] variances = several(draw, assets, 1e-4, 0.1);
        double wealth = draw.spread(1, 1e6);
        double precision =
                Arrays.stream(variances).map(variance -> 1 / variance).sum();
        ProgramWriter model = new ProgramWriter(draw);
        List<String> holdings = new ArrayList<>();
        List<String> squares = new ArrayList<>();
        for (int i = 0; i < assets; i++) {
            holdings.add(model.positive("x" + i, wealth / variances[i] / precision));
            squares.add(holdings.get(i) + "^2");
        }
        model.constraint(model.sum(holdings), "=", wealth);
        return model.minimize(draw.whole(0, 1) == 0 ? "%s" : "sqrt(%s)", model.weighted(variances, squares));
    }

    private static Exercise logit(Draw draw) {
        int choices = draw.whole(2, 8);
        double[] values = several(draw, choices, 0.1, 8);
        double total = Arrays.stream(values).map(Math::exp).sum();
        ProgramWriter model = new ProgramWriter(draw);
        List<String> shares = new ArrayList<>();
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < choices; i++) {
            shares.add(model.positive("p" + i, Math.exp(values[i]) / total));
            terms.add("%s*%s - %2$s*log(%2$s)".formatted(values[i], shares.get(i)));
        }
        model.constraint(model.sum(shares), "=", 1);
        return model.maximize(model.sum(terms));
    }
}

package org.tervo.solver.program.solve;

import java.util.ArrayList;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;
import org.tervo.solver.program.ProgramWriter;

/** Firms and treasuries of a first course in economics. */
class FirmContractTest extends SolverContract {
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Override
    protected List<Solver> solvers() {
        return List.of(new ProgramSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("falling returns", FirmContractTest::fallingReturns),
                new Family("constant returns", FirmContractTest::constantReturns),
                new Family("least cost", FirmContractTest::leastCost),
                new Family("monopoly", FirmContractTest::monopoly),
                new Family("order quantity", FirmContractTest::orderQuantity),
                new Family("Laffer curve", FirmContractTest::laffer),
                new Family("separate goals", FirmContractTest::separateGoals),
                new Family("break-even", FirmContractTest::breakEven),
                new Family("trend", FirmContractTest::trend),
                new Family("out of reach", FirmContractTest::outOfReach),
                new Family("rising returns", FirmContractTest::risingReturns));
    }

    /** Each input is paid its elasticity's share of the revenue. */
    private static Exercise fallingReturns(Draw draw) {
        int inputs = draw.whole(1, 4);
        double productivity = draw.spread(1, 100);
        double[] elasticities = new double[inputs];
        double[] wages = new double[inputs];
        double factor = productivity;
        double returns = 0;
        for (int i = 0; i < inputs; i++) {
            elasticities[i] = draw.between(0.3 / inputs, 0.9 / inputs);
            wages[i] = draw.spread(0.5, 20);
            factor *= Math.pow(elasticities[i] / wages[i], elasticities[i]);
            returns += elasticities[i];
        }
        double revenue = Math.pow(factor, 1 / (1 - returns));
        ProgramWriter model = new ProgramWriter(draw);
        List<String> amounts = new ArrayList<>();
        String output = String.valueOf(productivity);
        for (int i = 0; i < inputs; i++) {
            amounts.add(model.positive("x" + i, elasticities[i] * revenue / wages[i]));
            output += "*" + amounts.get(i) + "^" + elasticities[i];
        }
        if (draw.whole(0, 1) == 0) {
            String sold = model.positive("sold", revenue);
            model.constraint(sold, draw.whole(0, 1) == 0 ? "=" : "<=", output);
            output = sold;
        }
        return model.maximize("%s - %s", output, model.weighted(wages, amounts));
    }

    /** The firm spends all that it may if the price covers its unit cost, and else nothing. */
    private static Exercise constantReturns(Draw draw) {
        double alpha = draw.between(0.2, 0.8);
        double rent = draw.spread(0.1, 20);
        double wage = draw.spread(0.1, 20);
        double budget = draw.spread(10, 1e6);
        boolean pays = draw.whole(0, 2) > 0;
        double margin = draw.spread(0.01, 0.8);
        double unitCost = Math.pow(rent / alpha, alpha) * Math.pow(wage / (1 - alpha), 1 - alpha);
        double capital = alpha * budget / rent;
        double labour = (1 - alpha) * budget / wage;
        ProgramWriter model = new ProgramWriter(draw);
        String k = model.variable("K", 0, NONE, pays ? capital : 0, capital);
        String l = model.variable("L", 0, NONE, pays ? labour : 0, labour);
        String cost = model.weighted(new double[] {rent, wage}, List.of(k, l));
        model.constraint(cost, "<=", budget);
        double price = unitCost * (pays ? 1 + margin : 1 - margin);
        return model.maximize("%s*%s^%s*%s^(1 - %3$s) - %s", price, k, alpha, l, cost);
    }

    private static Exercise leastCost(Draw draw) {
        double alpha = draw.between(0.2, 0.7);
        double beta = draw.between(0.2, 0.7);
        double rent = draw.spread(0.1, 20);
        double wage = draw.spread(0.1, 20);
        double output = draw.spread(1, 1e4);
        double ratio = beta * rent / (alpha * wage);
        double capital = Math.pow(output / Math.pow(ratio, beta), 1 / (alpha + beta));
        ProgramWriter model = new ProgramWriter(draw);
        String k = model.positive("K", capital);
        String l = model.positive("L", ratio * capital);
        model.constraint("%s^%s*%s^%s".formatted(k, alpha, l, beta), draw.whole(0, 1) == 0 ? "=" : ">=", output);
        return model.minimize(model.weighted(new double[] {rent, wage}, List.of(k, l)));
    }

    /** With a constant elasticity, the price is a mark-up on cost. */
    private static Exercise monopoly(Draw draw) {
        double cost = draw.spread(0.5, 500);
        double market = draw.spread(100, 1e6);
        double elasticity = draw.between(1.3, 5);
        boolean straight = draw.whole(0, 1) == 0;
        double highest = cost * elasticity;
        double price = straight ? (highest + cost) / 2 : highest / (elasticity - 1);
        double sold = market * (straight ? 1 - price / highest : Math.pow(price / cost, -elasticity));
        ProgramWriter model = new ProgramWriter(draw);
        String p = model.positive("p", price);
        String q = model.positive("q", sold);
        String demand = straight ? "(1 - %s/%s)".formatted(p, highest) : "(%s/%s)^(-%s)".formatted(p, cost, elasticity);
        model.constraint(q, "=", market + "*" + demand);
        return model.maximize("(%s - %s)*%s - %s", p, cost, q, draw.spread(1, 1e4));
    }

    private static Exercise orderQuantity(Draw draw) {
        double demand = draw.spread(10, 1e6);
        double setup = draw.spread(1, 1000);
        double holding = draw.spread(0.01, 10);
        ProgramWriter model = new ProgramWriter(draw);
        String q = model.positive("q", Math.sqrt(2 * demand * setup / holding));
        return model.minimize("%s*%s/%s + %s*%3$s/2", demand, setup, q, holding);
    }

    private static Exercise laffer(Draw draw) {
        double elasticity = draw.between(0.3, 4);
        double economy = draw.spread(1, 1e7);
        double best = 1 / (1 + elasticity);
        ProgramWriter model = new ProgramWriter(draw);
        String rate = model.variable("rate", 0, 1, best, best);
        String base = model.positive("base", economy * Math.pow(1 - best, elasticity));
        model.constraint(base, "=", "%s*(1 - %s)^%s".formatted(economy, rate, elasticity));
        return model.maximize("%s*%s", rate, base);
    }

    /** Goals of very different weight, some of which can be met exactly. */
    private static Exercise separateGoals(Draw draw) {
        ProgramWriter model = new ProgramWriter(draw);
        List<String> terms = new ArrayList<>();
        boolean exact = draw.whole(0, 1) == 0;
        for (int i = draw.whole(1, 4); i >= 0; i--) {
            double goal = draw.between(1, 9);
            double effort = exact ? 0 : draw.spread(0.1, 10);
            String x = draw.whole(0, 1) == 0
                    ? model.free("x" + i, goal / (1 + effort))
                    : model.positive("x" + i, goal / (1 + effort));
            terms.add("%s*((%s - %s)^2 + %s*%3$s^2)".formatted(draw.spread(1e-3, 1e3), goal, x, effort));
        }
        return model.minimize(model.sum(terms));
    }

    /** The cubic's one root lies beyond a hump and a trough. */
    private static Exercise breakEven(Draw draw) {
        double hump = draw.between(1, 3);
        double root = draw.between(8, 19);
        ProgramWriter model = new ProgramWriter(draw);
        String q = model.variable("q", 0, 20, root, hump);
        model.constraint("(%s - %s)*((%1$s - %s)^2 + %s)".formatted(q, root, hump, draw.between(0.5, 3)), "=", 0);
        return model.minimize(q);
    }

    /** Least squares on calendar years, which are nearly parallel to the constant. */
    private static Exercise trend(Draw draw) {
        double slope = draw.between(0.5, 5);
        double level = draw.between(50, 500);
        double noise = draw.whole(0, 1) * draw.between(1, 5);
        ProgramWriter model = new ProgramWriter(draw);
        String a = model.free("a", level - 2000 * slope);
        String b = model.free("b", slope);
        // These errors add up to 0, and so do their products with the year.
        int[] errors = {1, -1, -1, 1, -2, 2, 2, -2};
        List<String> terms = new ArrayList<>();
        for (int t = 0; t < errors.length; t++) {
            terms.add("(%s - %s - %s*%s)^2".formatted(level + slope * t + noise * errors[t], a, b, 2000 + t));
        }
        return model.minimize(model.sum(terms));
    }

    /** The budget buys at most budget/2 of sqrt(K*L). */
    private static Exercise outOfReach(Draw draw) {
        double budget = draw.spread(1, 1e6);
        ProgramWriter model = new ProgramWriter(draw);
        String k = model.variable("K", 0, NONE, Double.NaN, budget);
        String l = model.variable("L", 0, NONE, Double.NaN, budget);
        model.constraint(k + " + " + l, "<=", budget);
        model.constraint("sqrt(%s*%s)".formatted(k, l), ">=", budget / 2 * (1 + draw.spread(1e-3, 1)));
        return model.minimize(k).endsAs("infeasible");
    }

    /** Output outgrows cost from the least size on. */
    private static Exercise risingReturns(Draw draw) {
        double least = draw.spread(1, 1e4);
        ProgramWriter model = new ProgramWriter(draw);
        String size = model.variable("size", least, NONE, Double.NaN, least);
        return model.maximize("%s^%s - %s*%1$s", size, draw.between(1.1, 2), draw.between(0.1, 1))
                .endsAs("unbounded");
    }
}

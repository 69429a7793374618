package org.tervo.solver.program.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;
import org.tervo.solver.program.ProgramWriter;

/** Programs whose optimum lies on a kink or a jump, or beyond one. */
class KinkContractTest extends SolverContract {
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Override
    protected List<Solver> solvers() {
        return List.of(new ProgramSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("median", KinkContractTest::median),
                new Family("peak load", KinkContractTest::peakLoad),
                new Family("Leontief", KinkContractTest::leontief),
                new Family("depot", KinkContractTest::depot),
                new Family("lasso", KinkContractTest::lasso),
                new Family("newsvendor", KinkContractTest::newsvendor),
                new Family("floor", KinkContractTest::floor),
                new Family("tax bracket", KinkContractTest::taxBracket),
                new Family("allowance", KinkContractTest::allowance));
    }

    private static Exercise median(Draw draw) {
        double[] places = new double[2 * draw.whole(1, 15) + 1];
        Arrays.setAll(places, i -> draw.between(1, 100));
        double[] sorted = Arrays.stream(places).sorted().toArray();
        ProgramWriter model = new ProgramWriter(draw);
        String x = model.free("x", sorted[places.length / 2]);
        List<String> distances = new ArrayList<>();
        for (double place : places) {
            distances.add("abs(%s - %s)".formatted(x, place));
        }
        return model.minimize(model.sum(distances)).endsAs("optimal");
    }

    /** There is enough load to move to level all hours. */
    private static Exercise peakLoad(Draw draw) {
        double[] fixed = new double[draw.whole(2, 24)];
        Arrays.setAll(fixed, hour -> draw.between(10, 90));
        double peak = draw.between(100, 200);
        ProgramWriter model = new ProgramWriter(draw);
        List<String> moved = new ArrayList<>();
        List<String> loads = new ArrayList<>();
        for (int hour = 0; hour < fixed.length; hour++) {
            moved.add(model.positive("x" + hour, peak - fixed[hour]));
            loads.add(fixed[hour] + " + " + moved.get(hour));
        }
        model.constraint(
                model.sum(moved),
                ">=",
                peak * fixed.length - Arrays.stream(fixed).sum());
        return model.minimize("max(%s)", String.join(", ", draw.shuffled(loads)))
                .endsAs("optimal");
    }

    /** No input is wasted, so output has a constant cost. */
    private static Exercise leontief(Draw draw) {
        double[] needs = {draw.spread(0.2, 5), draw.spread(0.2, 5), draw.spread(0.2, 5)};
        double[] prices = {draw.spread(1, 9), draw.spread(1, 9), draw.spread(1, 9)};
        double cost = needs[0] * prices[0] + needs[1] * prices[1] + needs[2] * prices[2];
        double best = draw.spread(1, 1e4);
        double returns = draw.between(0.3, 0.9);
        ProgramWriter model = new ProgramWriter(draw);
        List<String> inputs = new ArrayList<>();
        List<String> ratios = new ArrayList<>();
        for (int i = 0; i < needs.length; i++) {
            inputs.add(model.positive("x" + i, needs[i] * best));
            ratios.add(inputs.get(i) + "/" + needs[i]);
        }
        String output = "min(" + String.join(", ", draw.shuffled(ratios)) + ")";
        int form = draw.whole(0, 3);
        if (form > 1) {
            String named = model.positive("y", best);
            model.constraint(named, form == 2 ? "<=" : "=", output);
            output = named;
        }
        if (form == 0) {
            model.constraint(model.weighted(prices, inputs), "<=", cost * best);
            return model.maximize(output).endsAs("optimal");
        }
        double price = cost * Math.pow(best, 1 - returns) / returns;
        return model.maximize("%s*%s^%s - %s", price, output, returns, model.weighted(prices, inputs));
    }

    /** A town that outweighs all others together gets the depot. */
    private static Exercise depot(Draw draw) {
        double[] town = {draw.between(-9, 9), draw.between(-9, 9)};
        int others = draw.whole(1, 5);
        ProgramWriter model = new ProgramWriter(draw);
        String x = model.variable("x", -NONE, NONE, town[0], 9);
        String y = model.variable("y", -NONE, NONE, town[1], 9);
        String distance = "%s*sqrt((" + x + " - (%s))^2 + (" + y + " - (%s))^2)";
        List<String> costs = new ArrayList<>();
        costs.add(distance.formatted(others * draw.between(1.05, 3), town[0], town[1]));
        for (int i = 0; i < others; i++) {
            costs.add(distance.formatted(1, draw.between(-9, 9), draw.between(-9, 9)));
        }
        return model.minimize(model.sum(costs));
    }

    /** Each goal is shrunk by half the penalty, and no further than 0. */
    private static Exercise lasso(Draw draw) {
        double penalty = draw.between(1, 9);
        ProgramWriter model = new ProgramWriter(draw);
        List<String> terms = new ArrayList<>();
        for (int i = draw.whole(0, 30); i >= 0; i--) {
            double goal = draw.between(-9, 9);
            double best = Math.signum(goal) * Math.max(0, Math.abs(goal) - penalty / 2);
            String x = model.variable("x" + i, -NONE, NONE, best, 5);
            terms.add("(%s - (%s))^2 + %s*abs(%1$s)".formatted(x, goal, penalty));
        }
        return model.minimize(model.sum(terms)).endsAs("optimal");
    }

    /** The order is the quantile of demand at the margin's share of the price. */
    private static Exercise newsvendor(Draw draw) {
        double[] demands = new double[draw.whole(3, 20)];
        Arrays.setAll(demands, i -> draw.between(10, 1000));
        int rank = draw.whole(0, demands.length - 1);
        double cost = demands.length - rank - draw.between(0.1, 0.9);
        ProgramWriter model = new ProgramWriter(draw);
        String order = model.positive("order", Arrays.stream(demands).sorted().toArray()[rank]);
        List<String> sales = new ArrayList<>();
        boolean byCondition = draw.whole(0, 1) == 0;
        for (double demand : demands) {
            sales.add((byCondition ? "if(%1$s < %2$s, %1$s, %2$s)" : "min(%s, %s)").formatted(order, demand));
        }
        return model.maximize("%s - %s*%s", model.sum(sales), cost, order);
    }

    /** Below the floor the loss is level. */
    private static Exercise floor(Draw draw) {
        ProgramWriter model = new ProgramWriter(draw);
        List<String> terms = new ArrayList<>();
        for (int i = draw.whole(0, 20); i >= 0; i--) {
            double gap = draw.between(-3, 6);
            String wanted = model.variable("wanted" + i, -NONE, NONE, Double.NaN, draw.between(-5, 5));
            String rate = model.variable("rate" + i, -NONE, NONE, Math.max(0, gap / 1.1), 3);
            model.constraint(rate, "=", "max(0, " + wanted + ")");
            terms.add("(%s - %s)^2 + 0.1*%2$s^2".formatted(gap, rate));
        }
        return model.minimize(model.sum(terms));
    }

    /** Those who would work more at the low rate and less at the high one stop at the bracket. */
    private static Exercise taxBracket(Draw draw) {
        double wage = draw.spread(5, 500);
        double low = draw.between(0.1, 0.25);
        double high = draw.between(0.35, 0.6);
        double bracket = wage * wage * draw.between(0.3, 1);
        double best = Math.max(wage * (1 - high), Math.min(wage * (1 - low), bracket / wage));
        ProgramWriter model = new ProgramWriter(draw);
        String hours = model.positive("hours", best);
        String income = "(" + wage + "*" + hours + ")";
        String tax =
                "if(%1$s <= %2$s, %3$s*%1$s, %3$s*%2$s + %4$s*(%1$s - %2$s))".formatted(income, bracket, low, high);
        return model.maximize("%s - %s - %s^2/2", income, tax, hours);
    }

    /** A benefit is lost at once above a limit, and is worth more than any further hours. */
    private static Exercise allowance(Draw draw) {
        double wage = draw.spread(5, 500);
        double limit = wage * draw.between(0.3, 0.9);
        ProgramWriter model = new ProgramWriter(draw);
        String hours = model.variable("hours", 0, NONE, limit, limit / 200);
        return model.maximize(
                "%1$s*%2$s - %2$s^2/2 + if(%2$s %3$s %4$s, %1$s^2, 0)",
                wage, hours, draw.whole(0, 1) == 0 ? "<" : "<=", limit);
    }
}

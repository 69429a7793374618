package org.tervo.solver.program.chance;

import static org.tervo.solver.program.Disguises.sum;
import static org.tervo.solver.program.Disguises.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Vectors;
import org.tervo.solver.Solver;
import org.tervo.solver.program.solve.ProgramSolver;

/**
 * Stocks, reserves and portfolios under a chance block. Most are built from their answer: the margins are drawn, and
 * the level and the costs are those that make them optimal.
 */
class ChanceContractTest extends SolverContract {
    /** The error of a sampled probability, or of a zigzag, moves a cost by about this share. */
    private static final double SAMPLED = 2e-4;

    private static final double EXACT = 1e-6;

    @Override
    protected List<Solver> solvers() {
        return List.of(new ProgramSolver(), new ProbabilitySolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("safety stocks", ChanceContractTest::safetyStocks),
                new Family("reserves", ChanceContractTest::reserves),
                new Family("Kataoka", ChanceContractTest::kataoka),
                new Family("safety first", ChanceContractTest::safetyFirst),
                new Family("riskless row", ChanceContractTest::risklessRow),
                new Family("perfect hedge", ChanceContractTest::perfectHedge),
                new Family("one shock", ChanceContractTest::oneShock),
                new Family("Leontief", ChanceContractTest::leontief),
                new Family("out of reach", ChanceContractTest::outOfReach),
                new Family("orthant", ChanceContractTest::orthant));
    }

    /** A program that minimises a linear cost under one block, as it is put together. */
    private static final class Planner {
        private final Draw draw;
        private final Exercise exercise;
        private final List<String> rows = new ArrayList<>();
        private final List<String> costs = new ArrayList<>();
        private final double money;
        private double level = 1;
        private double cost;

        Planner(Draw draw) {
            this.draw = draw;
            exercise = solved(draw);
            money = draw.unit(20);
        }

        /** Declares a decision whose best amount is known, and returns it in the plain unit. */
        String buy(double amount, double price) {
            String name = "x" + costs.size();
            double unit = draw.unit();
            exercise.declare("var %s >= 0%s", name, draw.start(amount * unit));
            costs.add(price * money / unit + "*" + name);
            cost += price * amount;
            return 1 / unit + "*" + name;
        }

        /** Declares a normal variable, and returns it in the plain unit. */
        String normal(String name, double mean, double deviation) {
            double unit = draw.unit();
            exercise.declare("random %s ~ normal(mean = %s, sd = %s)", name, mean * unit, deviation * unit);
            return 1 / unit + "*" + name;
        }

        void require(String supply, String need) {
            double unit = draw.unit();
            rows.add(unit + "*(" + supply + ") >= " + unit + "*(" + need + ")");
        }

        /** Draws the margin of an independent risk. */
        double margin() {
            double margin = draw.between(1, 3);
            level *= Gauss.cdf(margin);
            return margin;
        }

        /** A stock against a demand of its own, where the block's multiplier is 1. */
        void addStock() {
            double mean = draw.spread(1, 1000);
            double deviation = mean * draw.spread(0.01, 0.3);
            double margin = margin();
            String demand = normal("d" + rows.size(), mean, deviation);
            require(buy(mean + margin * deviation, Gauss.hazard(margin) / deviation), demand);
        }

        Exercise write() {
            return exercise.declare("minimize %s", String.join(" + ", draw.shuffled(costs)))
                    .declare("chance safe >= %s {\n%s\n}", level, String.join("\n", draw.shuffled(rows)));
        }

        /** The probability must lie between the level and 1. */
        Exercise finish() {
            double risk = 1 - level;
            return write().expect("objective", cost * money, SAMPLED)
                    .expectWithin("probabilities/safe/value", 1 - risk / 2, risk / 2 + SAMPLED);
        }
    }

    private static Exercise solved(Draw draw) {
        String method = draw.either() ? "feasible_directions" : "quasi_newton";
        return new Exercise(draw, "program").append("run main = solve(method = %s)", method);
    }

    private static Exercise safetyStocks(Draw draw) {
        Planner planner = new Planner(draw);
        for (int goods = draw.whole(1, 3); goods > 0; goods--) {
            planner.addStock();
        }
        return planner.finish().endsAs("optimal");
    }

    /** Each deposit has a return of its own, and must cover a payment. */
    private static Exercise reserves(Draw draw) {
        Planner planner = new Planner(draw);
        for (int fund = draw.whole(1, 3); fund > 0; fund--) {
            double mean = draw.between(1, 1.2);
            double deviation = draw.between(0.02, 0.2);
            double need = draw.spread(1, 1000);
            double margin = planner.margin();
            double sure = mean - margin * deviation;
            double price = Gauss.hazard(margin) * sure * sure / (need * deviation);
            String gross = planner.normal("r" + fund, mean, deviation);
            planner.require(gross + "*" + planner.buy(need / sure, price), "" + need);
        }
        return planner.finish();
    }

    /** The cheapest mix that covers a payment: all cash, or none, as cash is cheap or dear. */
    private static Exercise kataoka(Draw draw) {
        Planner planner = new Planner(draw);
        addPortfolio(planner, draw, planner.margin(), draw.whole(0, 1) == 0);
        return planner.finish().endsAs("optimal");
    }

    /** Cash covers one row for certain, and the whole risk goes to the others. */
    private static Exercise risklessRow(Draw draw) {
        Planner planner = new Planner(draw);
        for (int goods = draw.whole(0, 2); goods > 0; goods--) {
            planner.addStock();
        }
        boolean alone = planner.rows.isEmpty();
        planner.level = alone ? draw.between(0.6, 0.99) : planner.level;
        for (int funds = alone ? 2 : draw.whole(1, 2); funds > 0; funds--) {
            addPortfolio(planner, draw, Gauss.quantile(planner.level), true);
        }
        return planner.finish();
    }

    /** At a margin, a mix of the risky assets gives a sure unit for the price 1. */
    private static void addPortfolio(Planner planner, Draw draw, double margin, boolean allCash) {
        int assets = draw.whole(1, 4);
        double[] amounts = new double[assets];
        double[] risks = new double[assets];
        for (int i = 0; i < assets; i++) {
            amounts[i] = draw.spread(1, 10);
            risks[i] = amounts[i] * draw.between(0.05, 0.25);
        }
        List<String> terms = new ArrayList<>();
        double need = -margin * Vectors.norm(risks);
        for (int i = 0; i < assets; i++) {
            double mean = draw.between(1, 1.2);
            double deviation = risks[i] / amounts[i];
            double price = mean - margin * deviation * risks[i] / Vectors.norm(risks);
            String gross = planner.normal("r" + planner.costs.size(), mean, deviation);
            terms.add(gross + "*" + planner.buy(allCash ? 0 : amounts[i], price));
            need += mean * amounts[i];
        }
        double edge = draw.spread(0.002, 0.2);
        terms.add(planner.buy(allCash ? need : 0, allCash ? 1 - edge : 1 + edge));
        planner.require(String.join(" + ", draw.shuffled(terms)), "" + need);
    }

    /**
     * Telser's investor maximises the mean above a floor, and may borrow. The risk taken is the cushion over the margin
     * less the best Sharpe ratio; without a cushion, none.
     */
    private static Exercise safetyFirst(Draw draw) {
        int assets = draw.whole(1, 4);
        double margin = draw.between(1.3, 2.5);
        double wealth = draw.spread(10, 1000);
        double cushion = draw.whole(0, 1) * draw.between(0.01, 0.2) * wealth;
        double[] units = units(draw, assets + 1);
        double[] means = new double[assets + 1];
        double[] ones = new double[assets + 1];
        double[] ratios = new double[assets];
        Arrays.fill(ones, 1);
        means[assets] = 1;
        double row = draw.unit();
        Exercise exercise = solved(draw).declare("var x%s", assets);
        List<String> terms = new ArrayList<>(List.of(row / units[assets] + "*x" + assets));
        for (int i = 0; i < assets; i++) {
            double deviation = draw.between(0.05, 0.3);
            ratios[i] = draw.between(0.1, 0.6);
            means[i] = 1 + ratios[i] * deviation;
            exercise.declare("var x%s%s%s", i, draw.either() ? " >= 0" : "", draw.start(units[i]))
                    .declare("random r%s ~ normal(mean = %s, sd = %s)", i, means[i], deviation);
            terms.add(row / units[i] + "*r" + i + "*x" + i);
        }
        double sharpe = Vectors.norm(ratios);
        double budget = draw.unit();
        double money = draw.unit(20);
        return exercise.declare("constraint %s = %s", sum(draw, ones, units, budget), wealth * budget)
                .declare(
                        "chance safe >= %s { %s >= %s }",
                        Gauss.cdf(margin), String.join(" + ", terms), (wealth - cushion) * row)
                .declare("maximize %s", sum(draw, means, units, money))
                .endsAs("optimal")
                .expect("objective", (wealth + sharpe * cushion / (margin - sharpe)) * money, SAMPLED);
    }

    /** Two returns with a correlation of -1 are best held so that their risks cancel. */
    private static Exercise perfectHedge(Draw draw) {
        double first = draw.between(0.1, 0.3);
        double second = draw.between(0.1, 0.3);
        double mean = draw.between(1, 1.1);
        double wealth = draw.spread(10, 1000);
        double share = second / (first + second);
        double[] units = units(draw, 3);
        double budget = draw.unit();
        double row = draw.unit();
        return solved(draw)
                .declare("var x0 >= 0%s", draw.start(units[0]))
                .declare("var x1 >= 0%s", draw.start(units[1]))
                .declare("var floor")
                .declare(
                        "random r[0..1] ~ normal(mean = [%s, %s], sd = [%s, %s], corr = -1)", mean, 1.05, first, second)
                .declare("constraint %s = %s", sum(draw, new double[] {1, 1}, units, budget), wealth * budget)
                .declare(
                        "chance safe >= %s { %s*r[0]*x0 + %s*r[1]*x1 >= %s*floor }",
                        draw.between(0.7, 0.999), row / units[0], row / units[1], row / units[2])
                .declare("maximize floor")
                .endsAs("optimal")
                .expect("objective", wealth * (share * mean + (1 - share) * 1.05) * units[2], EXACT)
                .expect("probabilities/safe/value", 1, EXACT);
    }

    /** The weather scales two crops in two rows, which are then one risk; a stock may be another. */
    private static Exercise oneShock(Draw draw) {
        Planner planner = new Planner(draw);
        double deviation = draw.between(0.03, 0.15);
        double margin = planner.margin();
        double[] areas = {draw.spread(1, 10), draw.spread(1, 10)};
        double[][] yields = {
            {draw.between(1.5, 2), draw.between(0.6, 1)},
            {draw.between(0.6, 1), draw.between(1.5, 2)}
        };
        double loss = margin * deviation;
        double split = draw.between(0.2, 0.8);
        double worth = Gauss.hazard(margin) / deviation / (areas[0] + areas[1]);
        String[] crops = new String[2];
        for (int i = 0; i < 2; i++) {
            double sure = split * yields[0][i] + (1 - split) * yields[1][i] - loss;
            crops[i] = planner.buy(areas[i], worth * sure);
        }
        String shock = planner.normal("shock", 0, deviation);
        for (double[] row : yields) {
            planner.require(
                    "(%s + %s)*%s + (%s + %s)*%s".formatted(row[0], shock, crops[0], row[1], shock, crops[1]),
                    "" + ((row[0] - loss) * areas[0] + (row[1] - loss) * areas[1]));
        }
        if (draw.whole(0, 1) == 0) {
            planner.addStock();
        }
        return planner.finish();
    }

    /** Output needs two inputs in fixed shares, and a fee is due on any change of a third. */
    private static Exercise leontief(Draw draw) {
        Planner planner = new Planner(draw);
        double mean = draw.spread(1, 1000);
        double deviation = mean * draw.spread(0.01, 0.3);
        double margin = planner.margin();
        double output = mean + margin * deviation;
        double price = Gauss.hazard(margin) / deviation;
        double ratio = draw.spread(0.1, 10);
        String capital = planner.buy(output * ratio, 0.4 * price / ratio);
        String labour = planner.buy(output, 0.6 * price);
        planner.require(
                "min(" + capital + "/" + ratio + ", " + labour + ")", planner.normal("demand", mean, deviation));
        String land = planner.buy(mean, price);
        planner.costs.add(2 * price * planner.money + "*abs(" + land + " - " + mean + ")");
        if (draw.whole(0, 1) == 0) {
            planner.addStock();
        }
        return planner.finish().endsAs("optimal");
    }

    /** The budget is just what a lower level costs, so that level is the most that can be had. */
    private static Exercise outOfReach(Draw draw) {
        Planner planner = new Planner(draw);
        planner.addStock();
        planner.addStock();
        double level = planner.level;
        double unit = draw.unit() / planner.money;
        planner.exercise.declare(
                "constraint budget: %s*(%s) <= %s",
                unit, String.join(" + ", planner.costs), unit * planner.money * planner.cost);
        planner.level = level + (1 - level) * draw.between(0.1, 0.9);
        return planner.write().endsAs("infeasible").expect("probabilities/safe/value", level, SAMPLED);
    }

    /**
     * Two correlated demands are both met at their means with Sheppard's probability. A third row has no risk, as
     * nothing is invested, and holds or just fails.
     */
    private static Exercise orthant(Draw draw) {
        double correlation = draw.between(-0.95, 0.95);
        double deviation = draw.between(0.05, 0.3);
        boolean covered = draw.whole(0, 3) > 0;
        double[] units = units(draw, 4);
        double both = covered ? 0.25 + Math.asin(correlation) / (2 * Math.PI) : 0;
        double slope = covered ? Gauss.density(0) / 2 / (deviation * units[0]) : 0;
        return new Exercise(draw, "program")
                .declare("var x start %s", units[0])
                .declare("var y start %s", units[1])
                .declare("var cash start %s", units[2] * (covered ? 1 : 0.999))
                .declare("var shares start 0")
                .declare("random gain ~ normal(mean = 1.1, sd = 0.2)")
                .declare(
                        "random d[1..2] ~ normal(mean = [%s, 1], sd = [%s, 0.1], corr = %s)",
                        units[0], deviation * units[0], correlation)
                .declare(
                        "chance safe >= 0.5 {\n"
                                + "x >= d[1]\n"
                                + "%s >= d[2]*y\n"
                                + "cash + %s*gain*shares >= %s\n"
                                + "}",
                        units[1], units[3], units[2])
                .append("run main = probability(gradient = true)")
                .expect("probabilities/safe/value", both, EXACT)
                .expect("probabilities/safe/gradient/x", slope, EXACT);
    }
}

package org.tervo.solver.program.solve;

import static org.tervo.solver.program.Disguises.sum;
import static org.tervo.solver.program.Disguises.units;

import java.util.ArrayList;
import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/** Linear programs of a first course in operations research. */
class LinearContractTest extends SolverContract {
    private static final double EXACT = 1e-9;

    /** Objectives run further than other quantities: from costs of 1e-20 to costs of 1e20. */
    private static final int WIDEST_OBJECTIVE = 20;

    @Override
    protected List<Solver> solvers() {
        return List.of(new ProgramSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("diet", LinearContractTest::diet),
                new Family("transport", draw -> transport(draw, false)),
                new Family("shortage", draw -> transport(draw, true)),
                new Family("annuity", LinearContractTest::annuity),
                new Family("production plan", LinearContractTest::productionPlan),
                new Family("input-output", LinearContractTest::inputOutput),
                new Family("giant and dwarf", LinearContractTest::giantAndDwarf),
                new Family("arbitrage", LinearContractTest::arbitrage));
    }

    /** Built from its answer: the foods that are bought cost just what their nutrients are worth. */
    private static Exercise diet(Draw draw) {
        int nutrients = draw.whole(2, 5);
        int foods = nutrients + draw.whole(1, 5);
        double money = draw.unit(WIDEST_OBJECTIVE);
        double[] units = units(draw, foods);
        double[] amounts = new double[foods];
        double[] costs = new double[foods];
        Exercise exercise = program(draw);
        for (int food = 0; food < foods; food++) {
            exercise.declare("var x%s >= 0", food);
            amounts[food] = food < nutrients ? draw.spread(0.1, 10) : 0;
            costs[food] = food < nutrients ? 0 : draw.between(0.1, 2);
            exercise.expect("values/x" + food, amounts[food] * units[food], EXACT);
        }
        for (int nutrient = 0; nutrient < nutrients; nutrient++) {
            double unit = draw.unit();
            double worth = draw.spread(0.1, 10);
            double[] contents = new double[foods];
            double need = 0;
            for (int food = 0; food < foods; food++) {
                contents[food] = food == nutrient ? draw.between(6, 9) : draw.between(0, 1);
                need += contents[food] * amounts[food];
                costs[food] += contents[food] * worth;
            }
            exercise.declare("constraint n%s: %s >= %s", nutrient, sum(draw, contents, units, unit), need * unit)
                    .expect("duals/n" + nutrient, worth * money / unit, EXACT);
        }
        return exercise.declare("minimize %s", sum(draw, costs, units, money));
    }

    /**
     * Supply equals demand, so one row is redundant. With towns on a line and squared distances, the north-west corner
     * rule is optimal.
     */
    private static Exercise transport(Draw draw, boolean scarce) {
        int size = draw.whole(2, 5);
        double[] supply = new double[size];
        for (int i = 0; i < size; i++) {
            supply[i] = draw.between(10, 90);
        }
        double[] demand = new double[size];
        for (int i = 0; i < size; i++) {
            demand[i] = supply[(i + 1) % size];
        }
        demand[0] *= scarce ? 1 + draw.spread(1e-6, 1) : 1;
        double[] units = units(draw, size * size);
        double[] costs = new double[size * size];
        Exercise exercise = program(draw);
        for (int route = 0; route < costs.length; route++) {
            exercise.declare("var x%s >= 0", route);
            costs[route] = 1 + Math.pow(route / size - route % size - 0.3, 2);
        }
        for (int i = 0; i < size; i++) {
            double[] out = new double[costs.length];
            double[] in = new double[costs.length];
            for (int other = 0; other < size; other++) {
                out[i * size + other] = 1;
                in[other * size + i] = 1;
            }
            double from = draw.unit();
            double to = draw.unit();
            String relation = draw.either() ? "<=" : "=";
            exercise.declare("constraint %s %s %s", sum(draw, out, units, from), relation, supply[i] * from)
                    .declare("constraint %s = %s", sum(draw, in, units, to), demand[i] * to);
        }
        double money = draw.unit(WIDEST_OBJECTIVE);
        exercise.declare("minimize %s", sum(draw, costs, units, money));
        return scarce
                ? exercise.endsAs("infeasible")
                : exercise.expect("objective", northWest(supply, demand, costs) * money, EXACT);
    }

    private static double northWest(double[] supply, double[] demand, double[] costs) {
        double total = 0;
        for (int route = 0; route < costs.length; route++) {
            double sent = Math.min(supply[route / supply.length], demand[route % supply.length]);
            supply[route / supply.length] -= sent;
            demand[route % supply.length] -= sent;
            total += sent * costs[route];
        }
        return total;
    }

    /** All balance rows have a bound of 0. */
    private static Exercise annuity(Draw draw) {
        int years = draw.whole(2, 120);
        double rate = draw.between(0.005, 0.25);
        double fund = draw.spread(1, 1000);
        double stock = draw.unit();
        double flow = draw.unit();
        double row = draw.unit();
        double payment = fund * rate / (1 - Math.pow(1 + rate, -years));
        return program(draw)
                .declare("var spend >= 0")
                .declare("var assets[0..%s] >= 0", years)
                .declare("constraint first: assets[0] = %s", fund * stock)
                .declare(
                        "constraint flow[t in 1..%s]: %s*assets[t] = %s*assets[t - 1] - %s*spend",
                        years, row / stock, (1 + rate) * row / stock, row / flow)
                .declare("maximize %s*spend", draw.unit(WIDEST_OBJECTIVE) / flow)
                .expect("values/spend", payment * flow, EXACT);
    }

    /** Without a capacity, each month's demand is made when making and storing it costs least. */
    private static Exercise productionPlan(Draw draw) {
        int months = draw.whole(3, 12);
        double holding = draw.between(0.1, 1);
        double made = draw.unit();
        double stored = draw.unit();
        double money = draw.unit(WIDEST_OBJECTIVE);
        Exercise exercise = program(draw)
                .declare("var make[1..%s] >= 0", months)
                .declare("var stock[0..%s] >= 0", months)
                .declare("constraint stock[0] = 0");
        List<String> terms = new ArrayList<>();
        double cheapest = Double.POSITIVE_INFINITY;
        double total = 0;
        for (int t = 1; t <= months; t++) {
            double cost = draw.between(5, 9);
            double demand = draw.whole(0, 4) * 25;
            double row = draw.unit();
            cheapest = Math.min(cheapest + holding, cost);
            total += cheapest * demand;
            exercise.declare(
                    "constraint %s*(stock[%s] - stock[%s]) + %s*make[%s] = %s",
                    row / stored, t - 1, t, row / made, t, demand * row);
            terms.add(cost * money / made + "*make[" + t + "]");
            terms.add(holding * money / stored + "*stock[" + t + "]");
        }
        return exercise.declare("minimize %s", String.join(" + ", draw.shuffled(terms)))
                .expect("objective", total * money, EXACT);
    }

    /** Leontief's model: the least outputs that leave a final demand, here for free variables. */
    private static Exercise inputOutput(Draw draw) {
        int sectors = draw.whole(2, 7);
        double[] units = units(draw, sectors);
        double[] outputs = new double[sectors];
        double[] labour = new double[sectors];
        Exercise exercise = program(draw);
        for (int sector = 0; sector < sectors; sector++) {
            outputs[sector] = draw.spread(1, 1e4);
            labour[sector] = draw.between(0.1, 1);
            exercise.declare("var x%s", sector).expect("values/x" + sector, outputs[sector] * units[sector], EXACT);
        }
        for (int sector = 0; sector < sectors; sector++) {
            double[] net = new double[sectors];
            double demand = 0;
            for (int user = 0; user < sectors; user++) {
                net[user] = (user == sector ? 1 : 0) - draw.between(0, 0.9 / sectors);
                demand += net[user] * outputs[user];
            }
            double row = draw.unit();
            exercise.declare("constraint %s >= %s", sum(draw, net, units, row), demand * row);
        }
        return exercise.declare("minimize %s", sum(draw, labour, units, draw.unit(WIDEST_OBJECTIVE)));
    }

    /** Two buyers share a source. No choice of units makes them alike, and both must choose well. */
    private static Exercise giantAndDwarf(Draw draw) {
        double ratio = draw.spread(1e3, 1e14);
        double dearer = 1 + draw.spread(1e-4, 1);
        double dwarfsPrice = draw.spread(1e-12, 1);
        double[] units = units(draw, 4);
        double[] rows = units(draw, 3);
        double[] costs = {1, dearer, dwarfsPrice, dwarfsPrice * dearer};
        Exercise exercise = program(draw);
        for (int i = 0; i < units.length; i++) {
            exercise.declare("var x%s >= 0", i);
        }
        return exercise.declare("constraint %s >= %s", sum(draw, new double[] {1, 1}, units, rows[0]), rows[0])
                .declare("constraint %s >= %s", sum(draw, new double[] {0, 0, 1, 1}, units, rows[1]), rows[1] / ratio)
                .declare("constraint %s <= %s", sum(draw, new double[] {1, 0, 1}, units, rows[2]), 2 * rows[2])
                .declare("minimize %s", sum(draw, costs, units, draw.unit()))
                .expect("values/x0", units[0], EXACT)
                .expect("values/x2", units[2] / ratio, EXACT)
                .expect("values/x3", 0, EXACT);
    }

    /** A round of currencies is unbounded if it gains anything, and else is left alone. */
    private static Exercise arbitrage(Draw draw) {
        int currencies = draw.whole(2, 8);
        double gain = draw.spread(1e-7, 0.1) * (draw.whole(0, 1) == 0 ? 1 : -1);
        double[] units = units(draw, currencies);
        double[] profit = new double[currencies];
        double whole = 1;
        Exercise exercise = program(draw).declare("var x0 >= 0");
        for (int i = 1; i < currencies; i++) {
            double[] balance = new double[currencies];
            balance[i - 1] = draw.spread(0.01, 100);
            balance[i] = -1;
            whole *= balance[i - 1];
            exercise.declare("var x%s >= 0", i).declare("constraint %s >= 0", sum(draw, balance, units, draw.unit()));
        }
        profit[0] = -1;
        profit[currencies - 1] = (1 + gain) / whole;
        exercise.declare("maximize %s", sum(draw, profit, units, draw.unit(WIDEST_OBJECTIVE)));
        return gain > 0 ? exercise.endsAs("unbounded") : exercise.expect("objective", 0, EXACT);
    }

    private static Exercise program(Draw draw) {
        return new Exercise(draw, "program")
                .endsAs("optimal")
                .append("run main = solve(pivoting = %s)", draw.either() ? "primal" : "dual");
    }
}

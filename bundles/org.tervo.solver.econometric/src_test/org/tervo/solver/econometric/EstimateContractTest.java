package org.tervo.solver.econometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.math.normal.Vectors;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.estimate.EstimateSolver;

/**
 * Textbook equations on synthetic data. The exogenous variables keep their values for four periods, over which each
 * disturbance adds up to 0, and so do the products of two disturbances. Every consistent estimator then returns the
 * true coefficients, although the residuals are not 0.
 */
class EstimateContractTest extends SolverContract {
    private static final int BLOCK = 4;
    private static final int PERIODS = 10 * BLOCK;
    private static final double ACCURACY = 1e-5;

    @Override
    protected List<Solver> solvers() {
        return List.of(new EstimateSolver());
    }

    @Override
    protected List<Family> families() {
        List<Family> families = new ArrayList<>();
        for (String method : List.of("tsls", "liml", "threesls", "fiml")) {
            families.add(new Family("Keynes by " + method, draw -> keynes(draw, method)));
        }
        for (String method : List.of("ols", "sur")) {
            families.add(new Family("shared slope by " + method, draw -> shared(draw, method)));
        }
        for (String method : List.of("ols", "tsls", "liml", "sur", "fiml")) {
            families.add(new Family("Cobb-Douglas by " + method, draw -> production(draw, method)));
        }
        families.add(new Family("restricted trend", EstimateContractTest::trend));
        families.add(new Family("diffusion", EstimateContractTest::diffusion));
        families.add(new Family("learning from 0", EstimateContractTest::learning));
        families.add(new Family("tax allowance", EstimateContractTest::allowance));
        families.add(new Family("dormant module", EstimateContractTest::dormant));
        for (String errors : List.of("white", "newey_west")) {
            families.add(new Family("errors of " + errors, draw -> robust(draw, errors)));
        }
        families.add(new Family("tested restriction", EstimateContractTest::restriction));
        families.add(new Family("first stage through an identity", EstimateContractTest::firstStage));
        families.add(new Family("two steps", EstimateContractTest::twoSteps));
        return families;
    }

    /** One model's data and statements. */
    private static final class Study {
        private final Draw draw;
        private final Exercise exercise;
        private final List<String> lines = new ArrayList<>(List.of("period"));

        Study(Draw draw) {
            this.draw = draw;
            exercise = new Exercise(draw, "econometric").declare("data \"d.csv\"");
            for (int t = 0; t < PERIODS; t++) {
                lines.add(Integer.toString(1981 + t));
            }
        }

        double[] exogenous(double low, double high) {
            double[] values = new double[PERIODS];
            for (int t = 0; t < PERIODS; t++) {
                values[t] = t % BLOCK == 0 ? draw.between(low, high) : values[t - 1];
            }
            return values;
        }

        /** Its sign turns after every one period, or after every two. */
        double[] disturbance(double size, int turn) {
            double[] values = exogenous(size / 2, size);
            return series(t -> t / turn % 2 == 0 ? values[t] : -values[t]);
        }

        void column(String name, double unit, IntToDoubleFunction value) {
            lines.set(0, lines.get(0) + "," + name);
            for (int t = 0; t < PERIODS; t++) {
                lines.set(t + 1, lines.get(t + 1) + "," + unit * value.applyAsDouble(t));
            }
        }

        void coefficient(String name, double value) {
            exercise.declare("coefficient " + name + draw.start(value))
                    .expect("coefficients/" + name + "/value", value, ACCURACY);
        }

        Exercise by(String method) {
            return exercise.table("d.csv", String.join("\n", lines) + "\n")
                    .append("run r = estimate(method = %s)", method);
        }
    }

    private static double[] series(IntToDoubleFunction value) {
        return IntStream.range(0, PERIODS).mapToDouble(value).toArray();
    }

    private static Exercise keynes(Draw draw, String method) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perRate = draw.unit();
        double perInvestment = draw.unit();
        double base = draw.between(10, 30);
        double propensity = draw.between(0.5, 0.8);
        double plans = draw.between(40, 60);
        double response = draw.between(-4, -1);
        double[] g = study.exogenous(10, 60);
        double[] r = study.exogenous(1, 8);
        double[] u = study.disturbance(2, 1);
        double[] v = study.disturbance(2, 2);
        double[] i = series(t -> plans + response * r[t] + v[t]);
        double[] y = series(t -> (base + u[t] + i[t] + g[t]) / (1 - propensity));
        study.column("g", money, t -> g[t]);
        study.column("rate", perRate, t -> r[t]);
        study.column("i", perInvestment, t -> i[t]);
        study.column("y", money, t -> y[t]);
        study.column("c", money, t -> y[t] - i[t] - g[t]);
        study.coefficient("a", base * money);
        study.coefficient("b", propensity);
        study.coefficient("d", plans * perInvestment);
        study.coefficient("e", response * perInvestment / perRate);
        return study.by(method)
                .declare("equation c: c = a + b*y")
                .declare("equation i: i = d + e*rate")
                .declare("identity y: y = c + %s*i + g", money / perInvestment);
    }

    private static Exercise shared(Draw draw, String method) {
        Study study = new Study(draw);
        double first = draw.unit();
        double second = draw.unit();
        double slope = draw.between(0.5, 2);
        double level = draw.between(5, 20);
        double[] x = study.exogenous(10, 60);
        double[] z = study.exogenous(1, 8);
        double[] u = study.disturbance(2, 1);
        double[] v = study.disturbance(1, 2);
        study.column("x", first, t -> x[t]);
        study.column("z", second, t -> z[t]);
        study.column("y", first, t -> 7 + slope * x[t] + u[t]);
        study.column("w", second, t -> level + slope * z[t] + v[t]);
        study.coefficient("a", 7 * first);
        study.coefficient("b", slope);
        study.coefficient("c", level * second);
        if (Math.max(first / second, second / first) > 1e4) {
            study.exercise.expectText("warnings", "depend on their units");
        }
        if (method.equals("ols") && first / second > 1e6) {
            // Then b comes from the first equation alone, and c is the mean of w - b*z.
            double meanX = Arrays.stream(x).sum() / PERIODS;
            double meanZ = Arrays.stream(z).sum() / PERIODS;
            double ofB = Vectors.dot(u, u) / (PERIODS - 2) / (Vectors.dot(x, x) - PERIODS * meanX * meanX);
            double ofC = Vectors.dot(v, v) / (PERIODS - 2) / PERIODS + meanZ * meanZ * ofB;
            study.exercise.expect("coefficients/c/std_error", second * Math.sqrt(ofC), ACCURACY);
        }
        return study.by(method).declare("equation y: y = a + b*x").declare("equation w: w = c + b*z");
    }

    private static Exercise production(Draw draw, String method) {
        Study study = new Study(draw);
        double perOutput = draw.unit();
        double perCapital = draw.unit();
        double perLabour = draw.unit();
        double alpha = draw.between(0.2, 0.5);
        double beta = draw.between(0.4, 0.8);
        double[] k = study.exogenous(50, 300);
        double[] l = study.exogenous(10, 60);
        double[] u = study.disturbance(2, 1);
        study.column("k", perCapital, t -> k[t]);
        study.column("l", perLabour, t -> l[t]);
        study.column("y", perOutput, t -> 3 * Math.pow(k[t], alpha) * Math.pow(l[t], beta) + u[t]);
        study.coefficient("a", 3 * perOutput / Math.pow(perCapital, alpha) / Math.pow(perLabour, beta));
        study.coefficient("alpha", alpha);
        study.coefficient("beta", beta);
        return study.by(method).declare("equation y: y = a*k^alpha*l^beta { instruments 1, k, l, k*l, k^2 }");
    }

    private static Exercise trend(Draw draw) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perWealth = draw.unit();
        double share = draw.between(0.2, 0.8);
        double bend = draw.between(0.01, 0.1);
        double[] x = study.exogenous(10, 60);
        double[] w = study.exogenous(10, 60);
        double[] u = study.disturbance(2, 1);
        double[] year = series(t -> 1981 + t - t % BLOCK);
        study.column("x", money, t -> x[t]);
        study.column("w", perWealth, t -> w[t]);
        study.column("trend", 1, t -> year[t]);
        study.column("y", money, t -> bend * Math.pow(year[t] - 1970, 2) + share * x[t] + (1 - share) * w[t] + u[t]);
        study.coefficient("a", bend * 1970 * 1970 * money);
        study.coefficient("b", -2 * bend * 1970 * money);
        study.coefficient("c", bend * money);
        study.coefficient("d", share);
        study.coefficient("e", (1 - share) * money / perWealth);
        return study.by("ols")
                .declare(
                        "equation y: y = a + b*trend + c*trend^2 + d*x + e*w { restrict d + %s*e = 1 }",
                        perWealth / money);
    }

    private static Exercise diffusion(Draw draw) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perIncome = draw.unit();
        double middle = draw.between(30, 50);
        double speed = draw.between(0.1, 0.3);
        double[] x = series(t -> 10 + 1.5 * (t - t % BLOCK));
        double[] u = study.disturbance(2, 1);
        study.column("x", perIncome, t -> x[t]);
        study.column("y", money, t -> 80 / (1 + Math.exp(-speed * (x[t] - middle))) + u[t]);
        study.coefficient("top", 80 * money);
        study.coefficient("speed", speed / perIncome);
        study.coefficient("middle", middle * perIncome);
        return study.by("ols").declare("equation y: y = top/(1 + exp(-speed*(x - middle)))");
    }

    private static Exercise learning(Draw draw) {
        Study study = new Study(draw);
        double perOutput = draw.unit();
        double perAge = draw.unit();
        double scale = draw.between(8, 20);
        double shape = draw.between(0.4, 0.9);
        double[] age = series(t -> t - t % BLOCK);
        double[] u = study.disturbance(0.5, 1);
        study.column("age", perAge, t -> age[t]);
        study.column("y", perOutput, t -> 50 * Math.exp(-Math.pow(age[t] / scale, shape)) + u[t]);
        study.coefficient("a", 50 * perOutput);
        study.coefficient("scale", scale * perAge);
        study.coefficient("shape", shape);
        return study.by("ols").declare("equation y: y = a*exp(-(age/scale)^shape)");
    }

    private static Exercise allowance(Draw draw) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perTax = draw.unit();
        double allowance = draw.between(20, 40);
        double rate = draw.between(0.2, 0.5);
        double[] x = series(t -> 10 + 1.5 * (t - t % BLOCK));
        double[] u = study.disturbance(0.3, 1);
        study.column("x", money, t -> x[t]);
        study.column("y", perTax, t -> 2 + rate * Math.max(0, x[t] - allowance) + u[t]);
        study.coefficient("a", 2 * perTax);
        study.coefficient("b", rate * perTax / money);
        study.coefficient("allowance", allowance * money);
        return study.by("ols").declare("equation y: y = a + b*max(0, x - allowance)");
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).sum() / PERIODS;
        return series(t -> values[t] - mean);
    }

    /** The textbook's formulas for one regressor; with a constant, x counts from its mean. */
    private static Exercise robust(Draw draw, String errors) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perIncome = draw.unit();
        double[] x = study.exogenous(10, 60);
        double[] u = study.disturbance(2, 1);
        study.column("x", perIncome, t -> x[t]);
        study.column("y", money, t -> 7 + 0.8 * x[t] + u[t]);
        study.coefficient("a", 7 * money);
        study.coefficient("b", 0.8 * money / perIncome);
        double[] deviations = centred(x);
        double[] scores = series(t -> deviations[t] * u[t]);
        int lags = errors.equals("white") ? 0 : 3;
        double meat = 0;
        for (int t = 0; t < PERIODS; t++) {
            for (int s = 0; s < PERIODS; s++) {
                meat += Math.max(0, 1 - Math.abs(t - s) / (lags + 1.0)) * scores[t] * scores[s];
            }
        }
        double error = Math.sqrt(meat * PERIODS / (PERIODS - 2)) / Vectors.dot(deviations, deviations);
        double variance = Vectors.dot(u, u) / PERIODS;
        double excess = Arrays.stream(u).map(value -> Math.pow(value, 4)).sum() / PERIODS / variance / variance - 3;
        double aic = PERIODS * (1 + Math.log(2 * Math.PI * variance * money * money)) + 4;
        return study.by("ols, errors = " + errors)
                .declare("equation y: y = a + b*x")
                .expect("coefficients/b/std_error", error * money / perIncome, ACCURACY)
                .expect("equations/y/tests/jarque_bera/statistic", PERIODS * excess * excess / 24, ACCURACY)
                .expectWithin("equations/y/aic", aic, ACCURACY);
    }

    /** F is the square of the t value of the slope's distance from 1. */
    private static Exercise restriction(Draw draw) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perIncome = draw.unit();
        double[] x = study.exogenous(10, 60);
        double[] u = study.disturbance(2, 1);
        study.column("x", perIncome, t -> x[t]);
        study.column("y", money, t -> 7 + 0.8 * x[t] + u[t]);
        study.coefficient("b", money / perIncome);
        double f = 0.04 * Vectors.dot(centred(x), centred(x)) / (Vectors.dot(u, u) / (PERIODS - 2));
        return study.by("ols")
                .declare("coefficient a")
                .declare("param one = %s", money / perIncome)
                .declare("equation y: y = a + b*x { restrict b = one }")
                .expect("equations/y/restrictions/b = one/statistic", f, ACCURACY);
    }

    /** Income has no data. Its first stage has the slope 1/(1 - b) and the residual u/(1 - b). */
    private static Exercise firstStage(Draw draw) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perSpending = draw.unit();
        double propensity = draw.between(0.5, 0.8);
        double[] g = study.exogenous(10, 60);
        double[] u = study.disturbance(2, 1);
        study.column("g", perSpending, t -> g[t]);
        study.column("c", money, t -> (20 + u[t] + g[t]) / (1 - propensity) - g[t]);
        study.coefficient("a", 20 * money);
        study.coefficient("b", propensity);
        double f = Vectors.dot(centred(g), centred(g)) / (Vectors.dot(u, u) / (PERIODS - 2));
        return study.by("tsls")
                .declare("equation c: c = a + b*y")
                .declare("identity y: y = c + %s*g", money / perSpending)
                .expect("equations/c/first_stage_f", f, ACCURACY);
    }

    /** A block without data is left out of the first step, whose estimates the second holds. */
    private static Exercise twoSteps(Draw draw) {
        Study study = new Study(draw);
        double money = draw.unit();
        double perRate = draw.unit();
        double[] x = study.exogenous(10, 60);
        double[] u = study.disturbance(2, 1);
        double[] v = study.disturbance(1, 2);
        study.column("x", money, t -> x[t]);
        study.column("y", money, t -> 7 + 0.8 * x[t] + u[t]);
        study.column("w", perRate, t -> 3 - 0.4 * u[t] + v[t]);
        study.lines.subList(1 + BLOCK, 1 + 2 * BLOCK).replaceAll(line -> line.replaceFirst(",[^,]*", ","));
        study.coefficient("a", 7 * money);
        study.coefficient("b", 0.8);
        study.coefficient("c", 3 * perRate);
        study.coefficient("d", -0.4 * perRate / money);
        study.exercise.append("run one = estimate(equations = [y])");
        return study.by("ols, coefficients = one")
                .declare("equation y: y = a + b*x")
                .declare("equation w: w = c + d*(y - a - b*x)")
                .expectText("warnings", "leaves out 1985..1988");
    }

    /** The stock k is switched off, at a point where h has no finite slope. */
    private static Exercise dormant(Draw draw) {
        Study study = new Study(draw);
        double money = draw.unit();
        double propensity = draw.between(0.5, 0.8);
        double[] g = study.exogenous(10, 60);
        double[] u = study.disturbance(2, 1);
        double[] y = series(t -> (20 + u[t] + g[t]) / (1 - propensity));
        study.column("g", money, t -> g[t]);
        study.column("y", money, t -> y[t]);
        study.column("c", money, t -> y[t] - g[t]);
        for (String name : List.of("s", "k", "h")) {
            study.column(name, 1, t -> 0);
        }
        study.coefficient("a", 20 * money);
        study.coefficient("b", propensity);
        return study.by("fiml")
                .declare("equation c: c = a + b*y*(1 + h)")
                .declare("identity k: k = s*y")
                .declare("identity h: h = (k/y)^0.3")
                .declare("identity y: y = c + g");
    }
}

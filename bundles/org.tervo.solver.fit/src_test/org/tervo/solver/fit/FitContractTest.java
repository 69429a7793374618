package org.tervo.solver.fit;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/**
 * Textbook curves through synthetic data. Each x is observed twice, equally far above and below the curve, so the curve
 * itself is the least-squares fit although the residuals are not 0.
 */
class FitContractTest extends SolverContract {
    private static final double ACCURACY = 1e-5;

    @Override
    protected List<Solver> solvers() {
        return List.of(new FitSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("parabola", FitContractTest::parabola),
                new Family("bounded line", FitContractTest::boundedLine),
                new Family("decay to a floor", FitContractTest::decay),
                new Family("growth over years", FitContractTest::growth),
                new Family("power law", FitContractTest::powerLaw),
                new Family("saturation", FitContractTest::saturation),
                new Family("logistic", FitContractTest::logistic),
                new Family("Gompertz", FitContractTest::gompertz),
                new Family("Weibull from 0", FitContractTest::weibull),
                new Family("peak", FitContractTest::peak),
                new Family("broken stick", FitContractTest::brokenStick),
                new Family("minimum on a kink", FitContractTest::onKink),
                new Family("ceiling", FitContractTest::ceiling),
                new Family("step", FitContractTest::step),
                new Family("clustering", FitContractTest::clustering));
    }

    /** One curve in one disguise. Its x runs over whole steps from a first value. */
    private static final class Curve {
        private final Draw draw;
        private final Exercise exercise;
        private final double perX;
        private final double perY;

        Curve(Draw draw) {
            this.draw = draw;
            exercise = new Exercise(draw, "fit").declare("data \"d.csv\"");
            perX = draw.unit();
            perY = draw.unit();
        }

        /** Declares a variable, and returns how the formula writes it, in a unit of its own. */
        String variable(String name, double value) {
            double unit = draw.either() ? draw.unit(6) : 1;
            String bound = value > 0 && draw.either() ? " >= 0" : "";
            exercise.declare("var " + name + bound + draw.start(value * unit))
                    .expect("coefficients/" + name + "/value", value * unit, ACCURACY);
            return unit == 1 ? name : "(" + name + "/" + unit + ")";
        }

        Exercise observe(double first, double noise, DoubleUnaryOperator curve, String formula) {
            StringBuilder table = new StringBuilder("x,y\n");
            double squares = 0;
            int steps = draw.whole(12, 24);
            for (int step = 0; step < steps; step++) {
                double x = first + step;
                double error = noise * draw.normal() * perY;
                table.append(x * perX + "," + (curve.applyAsDouble(x) * perY + error) + "\n");
                table.append(x * perX + "," + (curve.applyAsDouble(x) * perY - error) + "\n");
                squares += 2 * error * error;
            }
            return exercise.table("d.csv", table.toString())
                    .declare("observe y ~ " + formula)
                    .expect("rss", squares, ACCURACY);
        }
    }

    private static Exercise parabola(Draw draw) {
        Curve curve = new Curve(draw);
        double a = draw.between(5, 50);
        double b = draw.between(-3, -1);
        double c = draw.between(0.1, 1);
        String formula = "%s + %s*x + %s*x^2"
                .formatted(
                        curve.variable("a", a * curve.perY),
                        curve.variable("b", b * curve.perY / curve.perX),
                        curve.variable("c", c * curve.perY / curve.perX / curve.perX));
        return curve.observe(0, 1, x -> a + b * x + c * x * x, formula).endsAs("optimal");
    }

    /** The data fall, so a slope that may not is 0 and the level is their mean. */
    private static Exercise boundedLine(Draw draw) {
        double perX = draw.unit();
        double perY = draw.unit();
        double mean = draw.between(5, 50) * perY;
        double fall = draw.between(0.1, 2) * perY;
        String rows = "x,y\n%s,%s\n%s,%s\n%s,%s\n";
        return new Exercise(draw, "fit")
                .table("d.csv", rows.formatted(perX, mean + fall, 2 * perX, mean, 3 * perX, mean - fall))
                .declare("data \"d.csv\"")
                .declare("var a >= 0" + draw.start(mean))
                .declare("var b >= 0" + draw.start(perY / perX))
                .declare("observe y ~ a + b*x")
                .endsAs("optimal")
                .expect("coefficients/a/value", mean, ACCURACY)
                .expectWithin("coefficients/b/value", 0, 0);
    }

    private static Exercise decay(Draw draw) {
        Curve curve = new Curve(draw);
        double floor = draw.between(5, 30);
        double size = draw.between(20, 200);
        double rate = draw.spread(0.05, 0.8);
        String formula = "%s + %s*exp(-%s*x)"
                .formatted(
                        curve.variable("base", floor * curve.perY),
                        curve.variable("a", size * curve.perY),
                        curve.variable("k", rate / curve.perX));
        return curve.observe(1, 1, x -> floor + size * Math.exp(-rate * x), formula);
    }

    private static Exercise growth(Draw draw) {
        Curve curve = new Curve(draw);
        double rate = draw.between(0.01, 0.08);
        double size = 100 * Math.exp(-rate * 1990);
        String formula = "%s*exp(%s*x)"
                .formatted(curve.variable("a", size * curve.perY), curve.variable("g", rate / curve.perX));
        return curve.observe(1990, 2, x -> size * Math.exp(rate * x), formula);
    }

    private static Exercise powerLaw(Draw draw) {
        Curve curve = new Curve(draw);
        double size = draw.between(5, 50);
        double power = draw.between(0.2, 1.8) * (2 * draw.whole(0, 1) - 1);
        String formula = "%s*x^%s"
                .formatted(
                        curve.variable("a", size * curve.perY / Math.pow(curve.perX, power)),
                        curve.variable("b", power));
        return curve.observe(1, 0.3, x -> size * Math.pow(x, power), formula);
    }

    private static Exercise saturation(Draw draw) {
        Curve curve = new Curve(draw);
        double top = draw.between(20, 200);
        double half = draw.spread(0.5, 20);
        String formula = "%s*x/(%s + x)"
                .formatted(curve.variable("top", top * curve.perY), curve.variable("half", half * curve.perX));
        return curve.observe(0, 1, x -> top * x / (half + x), formula);
    }

    private static Exercise logistic(Draw draw) {
        Curve curve = new Curve(draw);
        double first = 1990 * draw.whole(0, 1);
        double top = draw.between(20, 200);
        double middle = first + draw.between(4, 10);
        double speed = draw.between(0.3, 1.5);
        String formula = "%s/(1 + exp(-%s*(x - %s)))"
                .formatted(
                        curve.variable("top", top * curve.perY),
                        curve.variable("speed", speed / curve.perX),
                        curve.variable("middle", middle * curve.perX));
        return curve.observe(first, 1, x -> top / (1 + Math.exp(-speed * (x - middle))), formula);
    }

    private static Exercise gompertz(Draw draw) {
        Curve curve = new Curve(draw);
        double top = draw.between(20, 200);
        double delay = draw.between(2, 10);
        double speed = draw.between(0.2, 0.6);
        String formula = "%s*exp(-%s*exp(-%s*x))"
                .formatted(
                        curve.variable("top", top * curve.perY),
                        curve.variable("delay", delay),
                        curve.variable("speed", speed / curve.perX));
        return curve.observe(0, 1, x -> top * Math.exp(-delay * Math.exp(-speed * x)), formula);
    }

    private static Exercise weibull(Draw draw) {
        Curve curve = new Curve(draw);
        double scale = draw.between(2, 12);
        double shape = draw.spread(0.4, 3);
        String formula = "%s*(1 - exp(-(x/%s)^%s))"
                .formatted(curve.perY, curve.variable("scale", scale * curve.perX), curve.variable("shape", shape));
        return curve.observe(0, 0.01, x -> -Math.expm1(-Math.pow(x / scale, shape)), formula);
    }

    private static Exercise peak(Draw draw) {
        Curve curve = new Curve(draw);
        double first = 100 * draw.whole(0, 1);
        double height = draw.between(20, 200);
        double middle = first + draw.between(3, 9);
        double variance = draw.spread(1, 16);
        String formula = "%s*exp(-(x - %s)^2/(2*%s))"
                .formatted(
                        curve.variable("height", height * curve.perY),
                        curve.variable("middle", middle * curve.perX),
                        curve.variable("spread", variance * curve.perX * curve.perX));
        return curve.observe(first, 1, x -> height * Math.exp(-Math.pow(x - middle, 2) / 2 / variance), formula);
    }

    private static Exercise brokenStick(Draw draw) {
        Curve curve = new Curve(draw);
        double first = 1990 * draw.whole(0, 1);
        double level = draw.between(5, 50);
        double slope = draw.between(1, 4);
        double knot = first + draw.between(3, 8);
        String formula = "%s + %s*max(0, x - %s)"
                .formatted(
                        curve.variable("a", level * curve.perY),
                        curve.variable("b", slope * curve.perY / curve.perX),
                        curve.variable("knot", knot * curve.perX));
        return curve.observe(first, 0.5, x -> level + slope * Math.max(0, x - knot), formula);
    }

    /**
     * A V whose middle observation lies below the tip. By symmetry the tip is at that observation, where the sum of
     * squares has a kink, and the rest is a regression on 2, 1, 0, 1 and 2.
     */
    private static Exercise onKink(Draw draw) {
        Curve curve = new Curve(draw);
        double level = draw.between(5, 50);
        double slope = draw.between(2, 4);
        double dip = draw.between(0.1, 1);
        StringBuilder table = new StringBuilder("x,y\n");
        for (int x = 1; x <= 5; x++) {
            double y = level + slope * Math.abs(x - 3) - (x == 3 ? dip : 0);
            table.append(x * curve.perX + "," + y * curve.perY + "\n");
        }
        return curve.exercise
                .table("d.csv", table.toString())
                .declare(
                        "observe y ~ %s + %s*abs(x - %s)",
                        curve.variable("a", (level - 5 * dip / 7) * curve.perY),
                        curve.variable("b", (slope + 3 * dip / 7) * curve.perY / curve.perX),
                        curve.variable("tip", 3 * curve.perX));
    }

    private static Exercise ceiling(Draw draw) {
        Curve curve = new Curve(draw);
        double slope = draw.between(1, 4);
        double top = slope * draw.between(3, 9);
        String formula = "min(%s*x, %s)"
                .formatted(
                        curve.variable("b", slope * curve.perY / curve.perX), curve.variable("top", top * curve.perY));
        return curve.observe(1, 0.3, x -> Math.min(slope * x, top), formula);
    }

    private static Exercise step(Draw draw) {
        Curve curve = new Curve(draw);
        double low = draw.between(5, 20);
        double high = draw.between(25, 50);
        double change = draw.whole(3, 9) + 0.5;
        String formula = "if(x < change, %s, %s)"
                .formatted(curve.variable("low", low * curve.perY), curve.variable("high", high * curve.perY));
        return curve.observe(1, 1, x -> x < change ? low : high, formula)
                .declare("var change" + draw.start(change * curve.perX))
                .expectWithin("coefficients/change/value", change * curve.perX, 0.501 * curve.perX);
    }

    private static Exercise clustering(Draw draw) {
        Curve curve = new Curve(draw);
        double size = draw.between(2, 9);
        double frequency = draw.between(0.4, 1.2);
        String local =
                List.of("levenberg_marquardt", "quasi_newton", "unirandi").get(draw.whole(0, 2));
        return curve.observe(0, 0.3, x -> size * Math.sin(frequency * x), "a*sin(f*x)")
                .declare("var a >= %s <= %s", curve.perY, 10 * curve.perY)
                .declare("var f >= %s <= %s", 0.1 / curve.perX, 1.5 / curve.perX)
                .append("run r = fit(method = clustering, local = %s)", local)
                .endsAs("best_found")
                .expect("coefficients/f/value", frequency / curve.perX, ACCURACY);
    }
}

package org.tervo.solver.program.convexity;

import java.util.List;
import java.util.Locale;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/** The curvature of first-year forms, with each variable and the objective in a unit of its own. */
class ConvexityContractTest extends SolverContract {
    @Override
    protected List<Solver> solvers() {
        return List.of(new ConvexitySolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("Cobb-Douglas", ConvexityContractTest::cobbDouglas),
                new Family("rising returns", ConvexityContractTest::risingReturns),
                new Family("Stone-Geary", ConvexityContractTest::stoneGeary),
                new Family("CES", ConvexityContractTest::ces),
                new Family("nested CES", ConvexityContractTest::nested),
                new Family("CRRA", ConvexityContractTest::crra),
                new Family("entropy", ConvexityContractTest::entropy),
                new Family("transformation frontier", ConvexityContractTest::frontier),
                new Family("portfolio variance", ConvexityContractTest::variance),
                new Family("cubic cost", ConvexityContractTest::cubic),
                new Family("quartic", ConvexityContractTest::quartic));
    }

    /** The formula is in X, Y and Z, which stand for the plain values of the variables. */
    private static Exercise over(Draw draw, double lower, String format, Object... numbers) {
        Exercise exercise = new Exercise(draw, "program");
        String formula = format.formatted(numbers);
        for (String name : List.of("x", "y", "z")) {
            double unit = draw.unit();
            String plain = draw.either() ? "(%s/%s)".formatted(name, unit) : "(%s*%s)".formatted(1 / unit, name);
            formula = formula.replace(name.toUpperCase(Locale.ROOT), plain);
            exercise.declare("var %s >= %s", name, lower * unit);
        }
        return exercise.declare("minimize %s*(%s)", draw.unit(), formula).append("run r = convexity(effort = 0.03)");
    }

    private static Exercise cobbDouglas(Draw draw) {
        double alpha = draw.between(0.1, 0.9);
        double returns = draw.whole(0, 1) == 0 ? 1 : draw.between(0.91, 1);
        return over(draw, 0, "-10*X^%1$s*Y^(%2$s - %1$s) + 2*X + 3*Y", alpha, returns)
                .expectText("properties/convex", "proved");
    }

    private static Exercise risingReturns(Draw draw) {
        return over(draw, 0, "X^%s*Y^0.7 - X - Y", draw.between(0.5, 0.9)).expectText("properties/concave", "refuted");
    }

    private static Exercise stoneGeary(Draw draw) {
        double least = draw.between(1, 9);
        return over(draw, least, "(X - %1$s)^%2$s*(Y - %1$s)^(1 - %2$s)", least, draw.between(0.1, 0.9))
                .expectText("properties/concave", "proved");
    }

    private static Exercise ces(Draw draw) {
        double rho = draw.whole(0, 1) == 0 ? draw.between(0.1, 0.9) : -draw.whole(1, 6) / 2.0;
        double returns = draw.whole(0, 1) == 0 ? 1 : draw.between(0.5, 1);
        return over(draw, 0, "(0.3*X^(%1$s) + 0.7*Y^(%1$s))^(%2$s/(%1$s)) - X", rho, returns)
                .expectText("properties/concave", "proved");
    }

    private static Exercise nested(Draw draw) {
        double inner = draw.between(-2, 0.9);
        double outer = draw.between(-2, 0.9);
        return over(draw, 0, "log(((X^(%1$s) + 2*Y^(%1$s))^((%2$s)/(%1$s)) + Z^(%2$s))^(1/(%2$s)))", inner, outer)
                .expectText("properties/concave", "proved");
    }

    private static Exercise crra(Draw draw) {
        return over(
                        draw,
                        0,
                        "(X^(1 - %1$s) - 1)/(1 - %1$s) + 0.9*(Y^0.4*Z^0.6)^(1 - %1$s)/(1 - %1$s)",
                        draw.whole(1, 12) * 0.4)
                .expectText("properties/concave", "proved");
    }

    private static Exercise entropy(Draw draw) {
        return over(draw, 0, "-X*log(X) - %s*Y*(log(Y/3) - 1) + Z*log(X/Z)/2", draw.between(1, 9))
                .expectText("properties/concave", "proved");
    }

    private static Exercise frontier(Draw draw) {
        return over(draw, 0, "(X^%1$s + 2*Y^%1$s)^(1/%1$s)", draw.between(1.1, 5))
                .expectText("properties/convex", "proved");
    }

    /** Of two assets that are perfectly correlated, and a third. */
    private static Exercise variance(Draw draw) {
        return over(
                        draw,
                        -1,
                        "%1$s^2*X^2 - 2*%1$s*%2$s*X*Y + %2$s^2*Y^2 + Z^2",
                        draw.between(0.1, 0.4),
                        draw.between(0.1, 0.4))
                .expectText("properties/convex", "proved");
    }

    private static Exercise cubic(Draw draw) {
        return over(draw, 0, "X^3 - %s*X^2 + 30*X", draw.between(2, 8))
                .expectText("properties/convex", "refuted")
                .expectText("properties/concave", "refuted");
    }

    /** Its second derivative is positive, which only splitting the open range shows. */
    private static Exercise quartic(Draw draw) {
        return over(draw, 0, "X^4 + %s*X^2 + exp(-X^2)", draw.between(1.5, 3))
                .expectText("properties/convex", "proved");
    }
}

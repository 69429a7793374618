package org.tervo.solver.allocation;

import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/** Joint costs and incomes whose shares are known, with each member in a unit of its own. */
class AllocationContractTest extends SolverContract {
    private static final double ACCURACY = 1e-8;

    @Override
    protected List<Solver> solvers() {
        return List.of(new AllocationSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("Cobb-Douglas", AllocationContractTest::cobbDouglas),
                new Family("quadratic", AllocationContractTest::quadratic),
                new Family("airport", AllocationContractTest::airport),
                new Family("entropy", AllocationContractTest::entropy),
                new Family("no limit at 0", AllocationContractTest::noLimit),
                new Family("loss", AllocationContractTest::loss),
                new Family("tie", AllocationContractTest::tie),
                new Family("set-up cost", AllocationContractTest::setUp),
                new Family("majority", AllocationContractTest::majority));
    }

    /** Declares a member, and returns how a formula writes its plain quantity. */
    private static String member(Exercise exercise, String name, double quantity, double unit) {
        exercise.declare("member %s = %s", name, quantity * unit);
        return "(" + name + "/" + unit + ")";
    }

    private static Exercise cobbDouglas(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        double money = draw.unit();
        double alpha = draw.between(0.2, 0.4);
        double beta = draw.between(0.3, 0.6);
        double total = money * Math.pow(4, alpha) * Math.pow(9, beta);
        return exercise.declare(
                        "income %s*%s^%s*%s^%s",
                        money,
                        member(exercise, "k", 4, draw.unit()),
                        alpha,
                        member(exercise, "l", 9, draw.unit()),
                        beta)
                .expect("shares/aumann_shapley/k", total * alpha / (alpha + beta), ACCURACY)
                .expect("shares/marginal/l", total * beta / (alpha + beta), ACCURACY)
                .expect("shares/nucleolus/k", total / 2, ACCURACY)
                .expect("homogeneous_degree", alpha + beta, ACCURACY)
                .expectText("shape", "degressive");
    }

    private static Exercise quadratic(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        double money = draw.unit();
        double perX = draw.unit();
        double perY = draw.unit();
        double x = draw.between(0.2, 1);
        double y = draw.between(0.2, 1);
        // The rules agree along the inverse of ((4, 1), (1, 2)) times (9, 8), which is (10, 23)/7.
        double greatest = Math.max(10 * perX, 23 * perY);
        return exercise.declare(
                        "cost %1$s*(9*%2$s + 8*%3$s + 2*%2$s^2 + %3$s^2 + %2$s*%3$s)",
                        money, member(exercise, "x", x, perX), member(exercise, "y", y, perY))
                .expect("shares/aumann_shapley/x", money * x * (9 + 2 * x + y / 2), ACCURACY)
                .expect("shares/shapley/y", money * y * (8 + y + x / 2), ACCURACY)
                .expect("agreement/x", 10 * perX / greatest, ACCURACY)
                .expect("agreement/y", 23 * perY / greatest, ACCURACY)
                .expectText("shape", "progressive");
    }

    /** Littlechild and Owen's runway, whose second plane needs more than twice the first one's. */
    private static Exercise airport(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        double money = draw.unit();
        double small = draw.between(1, 2);
        double middle = draw.between(4, 6);
        double large = draw.between(7, 9);
        return exercise.declare(
                        "cost %s*max(%s, max(%s, %s))",
                        money,
                        member(exercise, "a", small, draw.unit()),
                        member(exercise, "b", middle, draw.unit()),
                        member(exercise, "c", large, draw.unit()))
                .expect("shares/shapley/b", money * (small / 3 + (middle - small) / 2), ACCURACY)
                .expect("shares/nucleolus/a", money * small / 2, ACCURACY)
                .expect("shares/nucleolus/b", money * (middle - small / 2) / 2, ACCURACY)
                .expect("shares/aumann_shapley/c", money * large, ACCURACY)
                .expectText("core_empty", "false");
    }

    private static Exercise entropy(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        double money = draw.unit() * draw.unit();
        double x = draw.between(2, 9);
        return exercise.declare(
                        "cost %1$s*%2$s*log(%2$s) + %1$s*%3$s^0.4*log(%3$s)",
                        money, member(exercise, "x", x, draw.unit()), member(exercise, "y", 3, draw.unit()))
                .expect("shares/aumann_shapley/x", money * x * Math.log(x), ACCURACY)
                .expect("shares/shapley/x", money * x * Math.log(x), ACCURACY)
                .expectWithin("fixed", 0, 0);
    }

    private static Exercise noLimit(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        return exercise.declare(
                        "income %s*(log(%s) + %s)",
                        draw.unit() * draw.unit(),
                        member(exercise, "x", draw.between(2, 9), draw.unit()),
                        member(exercise, "y", 3, draw.unit()))
                .append("run r = allocate(rules = [shapley])")
                .endsAs("failed");
    }

    private static Exercise loss(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        return exercise.declare(
                        "income %1$s*(5*%2$s + 2*%3$s - %3$s^2)",
                        draw.unit(),
                        member(exercise, "x", 4, draw.unit()),
                        member(exercise, "y", draw.between(1.2, 2), draw.unit()))
                .expectText("warnings", "More of y lowers the income at the given quantities");
    }

    private static Exercise tie(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        double peak = draw.between(2, 9);
        return exercise.declare(
                        "cost %s*(max(%s, %s) + %s)",
                        draw.unit(),
                        member(exercise, "x", peak, draw.unit()),
                        member(exercise, "y", peak, draw.unit()),
                        member(exercise, "z", 3, draw.unit()))
                .expectText("warnings", "no unique marginal amounts")
                .expectText("message", "Divided")
                .expectText("shares", "nucleolus");
    }

    private static Exercise setUp(Draw draw) {
        Exercise exercise = new Exercise(draw, "allocation");
        double money = draw.unit();
        double x = draw.between(3, 9);
        double y = draw.between(3, 9);
        return exercise.declare(
                        "cost %1$s*(if(%2$s + %3$s > 5, 10, 0) + 2*%2$s + 6)",
                        money, member(exercise, "x", x, draw.unit()), member(exercise, "y", y, draw.unit()))
                .expect("shares/aumann_shapley/y", money * (10 * y / (x + y) + 3), ACCURACY);
    }

    /** Any two earn most of what all three do, so the core is empty. */
    private static Exercise majority(Draw draw) {
        double money = draw.unit();
        double pair = draw.between(0.7, 0.95) * money;
        String table = "coalition,income\na,0\nb,0\nc,0\na+b,%1$s\na+c,%1$s\nb+c,%1$s\na+b+c,%2$s\n";
        return new Exercise(draw, "allocation")
                .table("t.csv", table.formatted(pair, money))
                .declare("member a")
                .declare("member b")
                .declare("member c")
                .declare("income coalitions \"t.csv\"")
                .expect("shares/nucleolus/b", money / 3, ACCURACY)
                .expectText("core_empty", "true");
    }
}

package org.tervo.sample;

import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/** The contract of every solver, on programs whose optimum is a corner of their bounds. */
class CornerContractTest extends SolverContract {
    @Override
    protected List<Solver> solvers() {
        return List.of(new CornerSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(
                new Family("budget for one", CornerContractTest::budget),
                new Family("exact balance", CornerContractTest::balance));
    }

    /** The budget pays for either project but not for both, and the first earns more. */
    private static Exercise budget(Draw draw) {
        double size = draw.unit();
        double money = draw.unit();
        double benefit = draw.unit();
        double gain = draw.between(6, 9);
        return new Exercise(draw, "program")
                .declare("var road >= 0 <= %s", size)
                .declare("var rail >= 0 <= 1")
                .declare("constraint %s*road + %s*rail <= %s", 5 * money / size, 4 * money, 7 * money)
                .declare("maximize %s*road + %s*rail", gain * benefit / size, 5 * benefit)
                .append("run best = corners")
                .endsAs("best_found")
                .expect("objective", gain * benefit, 1e-12);
    }

    /** Only doing everything, or nothing, balances, and the former does so only to rounding. */
    private static Exercise balance(Draw draw) {
        double money = draw.unit();
        double first = draw.between(1, 2) * money;
        double second = draw.between(3, 4) * money;
        return new Exercise(draw, "program")
                .declare("var a >= 0 <= %s", first)
                .declare("var b >= 0 <= %s", second)
                .declare("var sold >= 0 <= %s", first / 3 + second / 3)
                .declare("constraint a + b = 3*sold")
                .declare("maximize a - b/10")
                .append("run best = corners")
                .endsAs("best_found")
                .expect("values/b", second, 0);
    }
}

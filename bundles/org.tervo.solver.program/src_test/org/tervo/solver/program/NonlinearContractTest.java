package org.tervo.solver.program;

import java.util.List;
import org.tervo.contract.Draw;
import org.tervo.contract.Exercise;
import org.tervo.contract.Family;
import org.tervo.contract.SolverContract;
import org.tervo.solver.Solver;

/** Smooth programs of a first course in economics. */
class NonlinearContractTest extends SolverContract {
    @Override
    protected List<Solver> solvers() {
        return List.of(new ProgramSolver());
    }

    @Override
    protected List<Family> families() {
        return List.of(new Family("parabola", NonlinearContractTest::parabola));
    }

    private static Exercise parabola(Draw draw) {
        double best = draw.between(1, 9);
        return new Exercise(draw, "program")
                .declare("var x" + draw.start(best))
                .declare("minimize (x - %s)^2", best)
                .expect("values/x", best, 1e-6);
    }
}

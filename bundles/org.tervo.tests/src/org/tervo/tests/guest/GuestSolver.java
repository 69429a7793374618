package org.tervo.tests.guest;

import java.util.List;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.econometric.Equation;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.Annotations;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.Solver;

/** A solver that a test packs into a bundle of its own. It counts the equations. */
public final class GuestSolver implements Solver {
    @Override
    public Description description() {
        return new Description(
                "guest", "simulate", EconometricPackage.Literals.ECONOMETRIC_MODEL, "Counts equations.", List.of());
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        RunResult result = ResultsFactory.eINSTANCE.createRunResult();
        result.getMeasures()
                .add(Annotations.value(
                        "equations", null, request.model().all(Equation.class).size()));
        result.setStatus(Status.OK);
        return result;
    }
}

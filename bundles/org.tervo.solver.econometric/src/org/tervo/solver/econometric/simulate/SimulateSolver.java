package org.tervo.solver.econometric.simulate;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.Words;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.Status;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.system.EquationSystem;

/**
 * The task {@code simulate}. It reports success only when every equation, recomputed, holds in
 * every period.
 */
@Component
public final class SimulateSolver implements Solver {
    private static final Description DESCRIPTION =
            new Description(
                    "simulation",
                    "simulate",
                    EconometricPackage.Literals.ECONOMETRIC_MODEL,
                    "Solves the equations over a range of periods.",
                    List.of(
                            SimulationOptions.OVER,
                            SimulationOptions.SCENARIO,
                            SimulationOptions.MODE,
                            SimulationOptions.METHOD,
                            SimulationOptions.COMPARE,
                            SimulationOptions.TOLERANCE,
                            SimulationOptions.MAX_ITERATIONS,
                            SimulationOptions.DAMPING));

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        Experiment.check(request, diagnostics);
        PathExpectation.of(request.run(), EquationSystem.of(request.constants()));
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        EquationSystem system = EquationSystem.of(request.constants());
        List<PathExpectation> expectations = PathExpectation.of(request.run(), system);
        Experiment experiment = Experiment.of(request, progress);
        Simulation simulation =
                new Simulation(
                        experiment,
                        SimulationOptions.controls(request.options()),
                        new Effort(progress));
        SimulationResult result = ResultsFactory.eINSTANCE.createSimulationResult();
        try {
            try {
                simulation.run(progress);
            } finally {
                simulation.describe(result);
            }
            expectations.forEach(
                    expectation ->
                            result.getExpectations()
                                    .add(
                                            expectation.test(
                                                    system,
                                                    simulation.solution(),
                                                    experiment.over())));
            request.options()
                    .find(SimulationOptions.COMPARE)
                    .ifPresent(other -> Comparison.attach(result, other, request));
            result.setStatus(Status.OK);
            result.setMessage(
                    "Solved "
                            + Words.count(system.size(), "equation")
                            + " over "
                            + experiment.over()
                            + ".");
        } catch (RunFailure failure) {
            failure.mark(result);
        }
        return result;
    }
}

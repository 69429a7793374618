package org.tervo.solver.econometric.simulate;

import org.osgi.service.component.annotations.Component;
import org.tervo.base.Words;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.SimulationResult;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.system.SideRelations;

/** The task {@code simulate}. */
@Component(service = Solver.class)
public final class SimulateSolver extends SimulationTask<SimulationResult> {
    private static final Description DESCRIPTION =
            describe("simulation", "simulate", "Solves the equations over a range of periods.");

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    protected SimulationResult newResult() {
        return ResultsFactory.eINSTANCE.createSimulationResult();
    }

    @Override
    protected Finding analyse(Request request, Simulation simulation, SimulationResult result, Progress progress) {
        Experiment experiment = simulation.experiment();
        int[] aside = SideRelations.of(experiment.system()).regime().dropped().stream()
                .toArray();
        result.getAccuracy().addAll(PathAccuracy.of(simulation));
        String message = "Solved " + Words.count(experiment.system().size() - aside.length, "equation") + " over "
                + experiment.over() + (experiment.looksAhead() ? ", with perfect foresight." : ".");
        if (aside.length > 0) {
            message += " Left out, as only for estimation: "
                    + Words.all(experiment.system().namesOf(aside)) + ".";
        }
        return new Finding(message, simulation.solution());
    }
}

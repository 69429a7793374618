package org.tervo.solver.econometric.simulate.view;

import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.ResultView;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.SimulationResult;

/** A simulated path, beside its baseline and the data. */
@Component(service = ResultView.class)
public final class SimulationView extends PathView<SimulationResult> {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.SIMULATION_RESULT;
    }
}

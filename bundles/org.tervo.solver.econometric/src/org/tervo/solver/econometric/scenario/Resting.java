package org.tervo.solver.econometric.scenario;

import java.util.stream.IntStream;
import org.tervo.data.PeriodRange;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.Scenario;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.period.Controls;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.period.PeriodSolver;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.Regime;
import org.tervo.solver.econometric.system.Residuals;

/**
 * Solves the model with every lag and lead at the current value, in the range's first period, and
 * fills the range with that.
 */
record Resting() implements Step.Action {
    private static final Controls CONTROLS = new Controls(Controls.Method.NEWTON, 1e-12, 200, 1);
    private static final double ALREADY_AT_REST = 1e-12;

    @Override
    public void apply(Setting setting, PeriodRange range, Statement source) {
        EquationSystem timeless = setting.system().timeless();
        Frame frame = setting.frame();
        int first = range.first();
        // With a unit root the model rests at many points, and the one given is the one meant.
        Residuals.Reading reading = timeless.residuals().newReading();
        reading.evaluate(frame, first);
        if (!IntStream.range(0, timeless.size())
                .allMatch(equation -> reading.relative(equation) <= ALREADY_AT_REST)) {
            try {
                new PeriodSolver(timeless, CONTROLS, new Effort(setting.progress()))
                        .solve(frame, first, Regime.AS_WRITTEN);
            } catch (Stopped stopped) {
                throw stopped;
            } catch (RunFailure failure) {
                throw failure.prefixed(
                        "Scenario "
                                + ((Scenario) source.eContainer()).getName()
                                + " finds no steady state. ");
            }
        }
        for (int period = first; period <= range.last(); period++) {
            for (int column = 0; column < timeless.size(); column++) {
                setting.set(period, column, frame.get(first, column));
            }
        }
    }
}

package org.tervo.solver.econometric.simulate;

import java.util.ArrayList;
import java.util.List;
import org.tervo.data.PeriodRange;
import org.tervo.model.results.Accuracy;
import org.tervo.model.results.ResultsFactory;
import org.tervo.solver.econometric.system.Column;

/** Holds a simulated path against the data. */
final class PathAccuracy {
    private PathAccuracy() {}

    /** For each endogenous variable that has data in a period in which the equations determine it. */
    static List<Accuracy> of(Simulation simulation) {
        Experiment experiment = simulation.experiment();
        List<Accuracy> all = new ArrayList<>();
        for (int column = 0; column < experiment.system().size(); column++) {
            Accuracy accuracy = of(simulation, experiment.system().columns().get(column));
            if (accuracy.getObservations() > 0) {
                all.add(accuracy);
            }
        }
        return all;
    }

    private static Accuracy of(Simulation simulation, Column column) {
        Experiment experiment = simulation.experiment();
        PeriodRange periods = experiment.over().widened(1, 0);
        // The tables themselves, whatever the scenario has made of them.
        double[] data = experiment.system().constants().model().data().values(column.name(), periods);
        int count = 0;
        double sum = 0;
        double sizes = 0;
        double squares = 0;
        // Theil's U compares two sums over the same periods: those that follow one with data.
        double comparedSquares = 0;
        double naiveSquares = 0;
        for (int row = 1; row < data.length; row++) {
            int period = periods.first() + row;
            double error = simulation.solution().get(period, column.id()) - data[row];
            if (Double.isNaN(error) || !experiment.setting().regime(period).solvesFor(column.id())) {
                continue;
            }
            count++;
            sum += error;
            sizes += Math.abs(error);
            squares += error * error;
            double change = data[row] - data[row - 1];
            if (!Double.isNaN(change)) {
                comparedSquares += error * error;
                naiveSquares += change * change;
            }
        }
        Accuracy accuracy = ResultsFactory.eINSTANCE.createAccuracy();
        accuracy.setName(column.name());
        accuracy.setElement(column.symbol());
        accuracy.setObservations(count);
        accuracy.setMeanError(sum / count);
        accuracy.setMeanAbsoluteError(sizes / count);
        accuracy.setRootMeanSquaredError(Math.sqrt(squares / count));
        accuracy.setTheilU(naiveSquares > 0 ? Math.sqrt(comparedSquares / naiveSquares) : Double.NaN);
        return accuracy;
    }
}

package org.tervo.solver.econometric.simulate;

import java.util.Arrays;
import java.util.Set;
import org.tervo.data.PeriodRange;
import org.tervo.model.results.SimulationResult;
import org.tervo.solver.Annotations;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.period.Controls;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.period.PeriodSolver;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;

/** Solves an experiment period by period, and keeps what it has if one fails. */
public final class Simulation {
    private final Experiment experiment;
    private final Effort effort;
    private final PeriodSolver solver;
    private final Frame solution;
    private int solved;

    public Simulation(Experiment experiment, Controls controls, Effort effort) {
        this.experiment = experiment;
        this.effort = effort;
        solver = new PeriodSolver(experiment.system(), controls, effort);
        Frame data = experiment.setting().frame();
        solution = experiment.dynamic() ? data : data.copy();
    }

    /**
     * Throws a {@link RunFailure} at the first period that is not solved. A dynamic run overwrites
     * the experiment's frame.
     */
    public void run(Progress progress) {
        PeriodRange over = experiment.over();
        Frame data = experiment.setting().frame();
        Frame work = experiment.dynamic() ? solution : data.copy();
        if (experiment.dynamic()) {
            refuseLeads();
        }
        for (int period = over.first(); period <= over.last(); period++) {
            progress.report((double) solved / over.size(), over.label(period));
            solver.solve(work, period, experiment.setting().regime(period));
            if (!experiment.dynamic()) {
                solution.copyRow(work, period);
                work.copyRow(data, period);
            }
            solved++;
        }
    }

    public Frame solution() {
        return solution;
    }

    /**
     * Adds the periods, the series and the evidence. Periods that were not solved have no values.
     */
    public void describe(SimulationResult result) {
        PeriodRange over = experiment.over();
        result.getPeriods().addAll(over.labels());
        for (Column column : experiment.outcomes()) {
            double[] values = solution.series(column.id(), over);
            Arrays.fill(values, solved, values.length, Double.NaN);
            result.getSeries().add(Annotations.series(column.key(), column.symbol(), values));
        }
        Set<Integer> freed = experiment.setting().freed(over);
        for (Column column : experiment.system().columns().all()) {
            if (column.role() == Column.Role.EXOGENOUS && !freed.contains(column.id())) {
                result.getExogenous()
                        .add(
                                Annotations.series(
                                        column.key(),
                                        column.symbol(),
                                        solution.series(column.id(), over)));
            }
        }
        result.getMeasures()
                .add(
                        Annotations.value(
                                "residual",
                                null,
                                solved == over.size() ? solver.largestResidual() : Double.NaN));
        result.getMeasures().add(Annotations.value("iterations", null, effort.iterations()));
        result.getWarnings().addAll(experiment.warnings());
        result.getWarnings().addAll(effort.warnings(over.frequency()));
    }

    /** Solved period by period, such a model would take its own future from the data. */
    private void refuseLeads() {
        EquationSystem system = experiment.system();
        for (int equation = 0; equation < system.size(); equation++) {
            for (int variable : system.variablesOf(equation)) {
                if (system.columns().shiftOf(variable) > 0
                        && system.columns().columnOf(variable).role() == Column.Role.ENDOGENOUS) {
                    throw new RunFailure(
                            "Equation "
                                    + system.equation(equation).name()
                                    + " reads "
                                    + system.columns().nameOf(variable)
                                    + ", and this solver does not simulate leads of endogenous"
                                    + " variables dynamically.",
                            system.equation(equation).element());
                }
            }
        }
    }
}

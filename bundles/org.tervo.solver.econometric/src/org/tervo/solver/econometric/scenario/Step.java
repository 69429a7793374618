package org.tervo.solver.econometric.scenario;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.tervo.data.PeriodRange;
import org.tervo.data.SeriesTable;
import org.tervo.language.print.ModelPrinter;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.AssignmentOperator;
import org.tervo.model.econometric.Scenario;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.Residuals;
import org.tervo.solver.econometric.system.SystemEquation;

/**
 * A translated step of a scenario.
 *
 * @param periods those written; without any, the step covers the run's
 */
record Step(Statement source, Optional<PeriodRange> periods, Action action) {
    /** What a step does. It overwrites the setting's data or regimes. A fault in the data is a {@link RunFailure}. */
    sealed interface Action
            permits Change, Tracking, AddFactors, Exogenizing, Targeting, Extrapolation, SteadyStateFill {
        void apply(Setting setting, PeriodRange range, Statement source);
    }

    /** Goes through the periods in order, so a value may build on the one before. */
    record Change(List<Column> columns, AssignmentOperator operator, int value) implements Action {
        @Override
        public void apply(Setting setting, PeriodRange range, Statement source) {
            NodeProgram program = new NodeProgram(setting.system(), value);
            for (int period = range.first(); period <= range.last(); period++) {
                double given = program.evaluate(setting.frame(), period);
                if (!Double.isFinite(given)) {
                    throw failure(setting, period, source, setting.view(period).whyUndefined(value));
                }
                for (Column column : columns) {
                    double old = setting.frame().get(period, column.id());
                    double changed = combine(old, given);
                    if (!Double.isFinite(changed)) {
                        String why = Double.isNaN(old)
                                ? "has nothing to change, as " + column + " has no value there"
                                : "gives no finite value";
                        throw failure(setting, period, source, why);
                    }
                    setting.set(period, column.id(), changed);
                }
            }
        }

        private double combine(double old, double given) {
            return switch (operator) {
                case SET -> given;
                case ADD -> old + given;
                case SUBTRACT -> old - given;
                case MULTIPLY -> old * given;
                case DIVIDE -> old / given;
            };
        }
    }

    /** Sets each add-factor to the gap between the two sides at the data. */
    record Tracking() implements Action {
        @Override
        public void apply(Setting setting, PeriodRange range, Statement source) {
            EquationSystem system = setting.system();
            Residuals.Reading reading = system.residuals().newReading();
            for (int period = range.first(); period <= range.last(); period++) {
                reading.evaluate(setting.frame(), period);
                for (int equation = 0; equation < system.size(); equation++) {
                    double gap = reading.left(equation) - reading.right(equation);
                    if (!Double.isFinite(gap)) {
                        throw untracked(setting.view(period), system.equation(equation), source);
                    }
                    setting.set(period, system.columns().addFactorOf(equation), gap);
                }
            }
        }

        private static RunFailure untracked(PeriodView view, SystemEquation equation, Statement source) {
            String why = "equation " + equation.name() + " " + view.whyUndefined(equation.residual());
            return view.failure(
                    "scenario " + scenarioOf(source).getName() + " cannot track the data: " + why, equation.element());
        }
    }

    /** Sets the add-factors that a file has values for. */
    record AddFactors(SeriesTable table, List<Column> columns) implements Action {
        @Override
        public void apply(Setting setting, PeriodRange range, Statement source) {
            for (Column column : columns) {
                double[] values = setting.frame().series(column.id(), range);
                table.overlay(column.name(), range, values);
                for (int row = 0; row < values.length; row++) {
                    setting.set(range.first() + row, column.id(), values[row]);
                }
            }
        }
    }

    /** Drops equations. */
    record Exogenizing(BitSet equations) implements Action {
        @Override
        public void apply(Setting setting, PeriodRange range, Statement source) {
            setting.changeRegime(range, regime -> regime.dropping(equations));
        }
    }

    /** Fixes a variable and frees another. */
    record Targeting(Column target, int value, Column instrument) implements Action {
        @Override
        public void apply(Setting setting, PeriodRange range, Statement source) {
            new Change(List.of(target), AssignmentOperator.SET, value).apply(setting, range, source);
            setting.changeRegime(range, regime -> regime.targeting(target.id(), instrument.id()));
        }
    }

    private static Scenario scenarioOf(Statement step) {
        return (Scenario) step.eContainer();
    }

    static RunFailure failure(Setting setting, int period, Statement source, String why) {
        return setting.view(period)
                .failure(
                        "'"
                                + ModelPrinter.line(source)
                                + "' in scenario "
                                + scenarioOf(source).getName()
                                + " "
                                + why,
                        scenarioOf(source));
    }
}

package org.tervo.solver.econometric.simulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Statement;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.scenario.Steps;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.SystemEquation;
import org.tervo.solver.option.Options;

/**
 * What a simulation starts from.
 *
 * @param warnings what was noticed in setting it up
 */
public record Experiment(
        Setting setting, PeriodRange over, boolean dynamic, List<String> warnings) {
    /** Reports the faults that show without data. Every scenario is looked at, used or not. */
    public static void check(Request request, Diagnostics diagnostics) {
        EquationSystem system = EquationSystem.of(request.constants());
        if (!system.isWhole()) {
            return;
        }
        request.model().memo(ModelCheck.class, system, () -> ModelCheck.of(system));
        Steps steps = new Steps(system, request.options().find(SimulationOptions.SCENARIO));
        request.options()
                .find(SimulationOptions.OVER)
                .or(request.model().data()::periods)
                .ifPresent(range -> steps.requireFrequency(range.frequency()));
        for (Statement statement : request.run().getStatements()) {
            if (!(statement instanceof Parameter || statement instanceof Expectation)) {
                diagnostics.error(
                        Places.of(statement),
                        request.run().getTask()
                                + " has no use for this. Its block holds 'param' and 'expect'.");
            }
        }
    }

    /**
     * Applies the run's scenario to a copy of the data. All that the run evaluates must have been
     * translated.
     */
    public static Experiment of(Request request, Progress progress) {
        EquationSystem system = EquationSystem.of(request.constants());
        if (system.size() == 0) {
            throw new RunFailure("The model has no equations to simulate.", null);
        }
        Options options = request.options();
        boolean dynamic = SimulationOptions.isDynamic(options);
        Steps steps = new Steps(system, options.find(SimulationOptions.SCENARIO));
        List<String> warnings = new ArrayList<>();
        PeriodRange over =
                options.find(SimulationOptions.OVER)
                        .orElseGet(
                                () -> {
                                    PeriodRange all =
                                            steps.widen(
                                                    request.model()
                                                            .data()
                                                            .periods()
                                                            .orElseThrow(
                                                                    () ->
                                                                            new RunFailure(
                                                                                    "The model has"
                                                                                        + " no data,"
                                                                                        + " so there"
                                                                                        + " are no"
                                                                                        + " periods"
                                                                                        + " to simulate."
                                                                                        + " Add a"
                                                                                        + " 'data'"
                                                                                        + " line,"
                                                                                        + " or give"
                                                                                        + " the run"
                                                                                        + " 'over'.",
                                                                                    request
                                                                                            .run())));
                                    return new DataReach(
                                                    steps.rehearse(Frame.ofData(system, all), all),
                                                    dynamic)
                                            .within(all, warnings::add);
                                });
        Setting setting = steps.apply(Frame.ofData(system, steps.widen(over)), over, progress);
        if (dynamic) {
            warnings.addAll(steps.idleSteps(setting, over));
        }
        Experiment experiment = new Experiment(setting, over, dynamic, warnings);
        experiment.requireHeldValues();
        return experiment;
    }

    public EquationSystem system() {
        return setting.system();
    }

    /** Every endogenous column, then those that a target frees. */
    public List<Column> outcomes() {
        return IntStream.concat(
                        IntStream.range(0, system().size()),
                        setting.freed(over).stream().mapToInt(Integer::intValue))
                .mapToObj(system().columns()::get)
                .toList();
    }

    private void requireHeldValues() {
        for (int period = over.first(); period <= over.last(); period++) {
            BitSet dropped = setting.regime(period).dropped();
            for (int equation = dropped.nextSetBit(0);
                    equation >= 0;
                    equation = dropped.nextSetBit(equation + 1)) {
                if (Double.isNaN(setting.frame().get(period, equation))) {
                    SystemEquation held = system().equation(equation);
                    throw new RunFailure(
                            "In "
                                    + over.label(period)
                                    + ", "
                                    + held.name()
                                    + " is exogenized, but has no value to keep.",
                            held.element());
                }
            }
        }
    }
}

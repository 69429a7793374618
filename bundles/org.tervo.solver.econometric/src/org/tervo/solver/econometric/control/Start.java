package org.tervo.solver.econometric.control;

import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tervo.solver.Parallel;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.period.Effort;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.econometric.simulate.Simulation;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/**
 * Where the search begins.
 *
 * @param baseline the scenario's own path
 * @param steered that path with the instruments within their bounds, and without the equations that
 *     they replace
 */
record Start(Frame baseline, Experiment steered) {
    static Start of(Horizon horizon, Experiment given, Progress progress) {
        Frame data = given.setting().frame();
        for (Bounded instrument : horizon.instruments) {
            Column column = instrument.column().orElseThrow();
            for (int stage = 0; stage < horizon.stages(); stage++) {
                if (instrument.holdsIn(stage) && column.role() == Column.Role.EXOGENOUS) {
                    data.set(
                            horizon.period(stage),
                            column.id(),
                            data.guess(horizon.period(stage), column.id()));
                }
            }
        }
        Frame baseline =
                simulate(
                        given,
                        "The search starts from the scenario's path, which fails. ",
                        progress);
        Frame clamped = baseline.copy();
        boolean changed = false;
        for (Bounded instrument : horizon.instruments) {
            int column = instrument.column().orElseThrow().id();
            for (int stage = 0; stage < horizon.stages(); stage++) {
                double value = clamped.get(horizon.period(stage), column);
                if (value < instrument.lower()[stage] || value > instrument.upper()[stage]) {
                    clamped.set(
                            horizon.period(stage),
                            column,
                            Math.max(
                                    instrument.lower()[stage],
                                    Math.min(instrument.upper()[stage], value)));
                    changed = true;
                }
            }
        }
        Experiment steered = steer(horizon, given, clamped);
        boolean dropped =
                horizon.policy.instruments().stream()
                        .anyMatch(column -> column.role() == Column.Role.ENDOGENOUS);
        return new Start(
                baseline,
                changed || dropped
                        ? steer(
                                horizon,
                                given,
                                simulate(
                                        steered,
                                        "With the instruments set from outside and within their"
                                                + " bounds, the scenario's path fails. ",
                                        progress))
                        : steered);
    }

    /** The experiment on another frame, in which the instruments are given. */
    static Experiment steer(Horizon horizon, Experiment given, Frame frame) {
        Setting setting = given.setting().on(frame);
        for (Bounded instrument : horizon.instruments) {
            Column column = instrument.column().orElseThrow();
            IntPredicate periods = period -> instrument.holdsIn(period - horizon.over.first());
            for (int period :
                    IntStream.rangeClosed(horizon.over.first(), horizon.over.last())
                            .filter(periods)
                            .toArray()) {
                Map<Integer, Integer> targets = setting.regime(period).targets();
                if (targets.containsKey(column.id()) || targets.containsValue(column.id())) {
                    throw new PeriodView(horizon.system, frame, period)
                            .failure(
                                    column
                                            + " is an instrument, but the scenario needs it for a"
                                            + " target",
                                    column.symbol());
                }
            }
            setting.steer(column, horizon.over, periods);
        }
        return new Experiment(given.original(), setting, given.over(), true, given.warnings());
    }

    private static Frame simulate(Experiment experiment, String context, Progress progress) {
        Simulation simulation =
                new Simulation(
                        experiment, SimulationOptions.DEFAULT_CONTROLS, new Effort(progress));
        try {
            simulation.run(Parallel.checkpointsOf(progress));
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure failure) {
            throw failure.prefixed(context);
        }
        return simulation.solution();
    }
}

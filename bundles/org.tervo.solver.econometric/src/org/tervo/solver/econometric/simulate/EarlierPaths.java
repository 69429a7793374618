package org.tervo.solver.econometric.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.common.notify.Adapter;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.tervo.data.PeriodRange;
import org.tervo.model.core.Run;
import org.tervo.model.results.RunResult;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.option.Options;
import org.tervo.translate.Constants;

/**
 * All that a simulation ended with, kept at its result for a later run that names it in {@code from}. The result alone
 * lacks the add-factors, and the values before and after its periods.
 */
final class EarlierPaths extends AdapterImpl {
    private final List<Column> columns;
    private final Frame frame;
    private final PeriodRange over;

    private EarlierPaths(List<Column> columns, Frame frame, PeriodRange over) {
        this.columns = columns;
        this.frame = frame;
        this.over = over;
    }

    /** Keeps nothing unless some run of the model goes on from another. */
    static void keep(Experiment experiment, Frame solution, RunResult result) {
        Constants constants = experiment.system().constants();
        if (constants.model().runs().stream().anyMatch(run -> new Options(run, constants)
                .written(SimulationOptions.FROM)
                .isPresent())) {
            result.eAdapters()
                    .add(new EarlierPaths(experiment.system().columns().all(), solution, experiment.over()));
        }
    }

    /** Those of the run that {@code from} names, if it is written. */
    static Optional<EarlierPaths> of(Request request) {
        Optional<Run> from = request.options().find(SimulationOptions.FROM);
        if (from.isEmpty()) {
            return Optional.empty();
        }
        for (Adapter adapter : request.resultOf(from.get()).eAdapters()) {
            if (adapter instanceof EarlierPaths paths) {
                return Optional.of(paths);
            }
        }
        throw new RunFailure("Run " + from.get().getName() + " has no single path to go on from.", from.get());
    }

    PeriodRange over() {
        return over;
    }

    /** The given periods, and all in which it has values. */
    PeriodRange widen(PeriodRange periods) {
        if (periods.frequency() != over.frequency()) {
            throw new RunFailure(
                    "This run's periods are " + periods.frequency().adjective() + ", but it goes on from a run over "
                            + over + ".",
                    null);
        }
        return periods.span(frame.periods());
    }

    /** Overwrites the data in a frame that covers {@link #widen}. */
    void copyInto(Frame data, Columns own) {
        Map<String, Column> byKey = new HashMap<>();
        own.all().forEach(column -> byKey.put(column.role() + column.name(), column));
        for (Column column : columns) {
            Column same = byKey.get(column.role() + column.name());
            if (same != null && column.role() == Column.Role.COEFFICIENT) {
                data.fill(same.id(), frame.get(over.first(), column.id()));
            } else if (same != null && column.instance() != null) {
                copy(column.id(), data, same.id());
            }
        }
        data.updateFixed(own);
    }

    private void copy(int column, Frame data, int into) {
        for (int period = frame.periods().first(); period <= frame.periods().last(); period++) {
            if (!Double.isNaN(frame.get(period, column))) {
                data.set(period, into, frame.get(period, column));
            }
        }
    }
}

package org.tervo.solver.econometric.scenario;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.tervo.data.Frequency;
import org.tervo.data.PeriodRange;
import org.tervo.language.print.ModelPrinter;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.ExtensionMethod;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.Frame;

/**
 * Continues series from their last values.
 *
 * @param last the last period to fill; without one, as far as the frame goes
 */
record Extrapolation(List<Column> columns, ExtensionMethod method, OptionalDouble amount, OptionalInt last)
        implements Step.Action {
    @Override
    public void apply(Setting setting, PeriodRange range, Statement source) {
        Frame frame = setting.frame();
        for (Column column : columns) {
            int known = frame.periods().last();
            while (known >= frame.periods().first() && Double.isNaN(frame.get(known, column.id()))) {
                known--;
            }
            int end = last.orElse(frame.periods().last());
            if (known < end) {
                setting.extended().put(column, this);
            } else {
                warnIfForestalled(setting, column, source);
            }
            for (int period = known + 1; period <= end; period++) {
                int at = period;
                double value = next(
                        lag -> at - lag < frame.periods().first() ? Double.NaN : frame.get(at - lag, column.id()),
                        frame.periods().frequency());
                if (!Double.isFinite(value)) {
                    throw Step.failure(
                            setting,
                            period,
                            source,
                            "cannot continue " + column + ", as the values before are missing or give no finite one");
                }
                setting.set(period, column.id(), value);
            }
        }
    }

    /** A step without an end may follow one with an end that the run does not reach. */
    private void warnIfForestalled(Setting setting, Column column, Statement source) {
        Extrapolation earlier = setting.extended().get(column);
        if (earlier != null && (earlier.last.isEmpty() || last.isPresent())) {
            setting.warn("'"
                    + ModelPrinter.line(source)
                    + "' does nothing to "
                    + column
                    + ", which an earlier 'extend' has already continued. Remove that"
                    + " step, or end it sooner with 'to PERIOD'.");
        }
    }

    private double next(IntToDoubleFunction earlier, Frequency frequency) {
        double latest = earlier.applyAsDouble(1);
        return switch (method) {
            case CONSTANT -> latest;
            case LINEAR -> latest + amount.orElseGet(() -> latest - earlier.applyAsDouble(2));
            case GROWTH -> latest * (amount.isPresent() ? 1 + amount.getAsDouble() : latest / earlier.applyAsDouble(2));
            case SEASONAL -> earlier.applyAsDouble((int) amount.orElse(frequency.perYear()));
        };
    }
}

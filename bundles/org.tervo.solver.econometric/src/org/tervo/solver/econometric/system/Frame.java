package org.tervo.solver.econometric.system;

import java.util.Arrays;
import java.util.Map;
import org.tervo.data.Period;
import org.tervo.data.PeriodRange;
import org.tervo.solver.RunFailure;
import org.tervo.translate.Constants;
import org.tervo.translate.Instance;

/** The values of all columns over some periods, row after row. NaN is a missing value. */
public final class Frame {
    /** So many take 4 GB. */
    private static final long MOST_CELLS = 500_000_000;

    private final PeriodRange periods;
    private final int width;
    private final double[] cells;

    private Frame(PeriodRange periods, int width, double[] cells) {
        this.periods = periods;
        this.width = width;
        this.cells = cells;
    }

    /** The model's data, with room for every lag and lead of what has been translated so far. */
    public static Frame ofData(EquationSystem system, PeriodRange needed) {
        Columns columns = system.columns();
        PeriodRange periods = withMargins(system, needed);
        for (Map.Entry<Columns.FixedValue, Column> fixed : columns.fixed().entrySet()) {
            Period period = fixed.getKey().period();
            if (period.frequency() != periods.frequency()) {
                throw new RunFailure(
                        fixed.getValue() + " names a period that is "
                                + period.frequency().adjective() + ", but the run's are "
                                + periods.frequency().adjective() + ".",
                        null);
            }
            periods = periods.span(new PeriodRange(period.frequency(), period.ordinal(), period.ordinal()));
        }
        if ((long) periods.size() * columns.width() > MOST_CELLS) {
            throw new RunFailure(
                    "The periods "
                            + periods
                            + " are too many for "
                            + columns.width()
                            + " series. Check the ranges of the run and its scenario.",
                    null);
        }
        Frame frame = new Frame(periods, columns.width(), new double[periods.size() * columns.width()]);
        for (Column column : columns.all()) {
            if (column.role() != Column.Role.ADD_FACTOR) {
                double[] values = initial(column, system.constants(), periods);
                for (int row = 0; row < values.length; row++) {
                    frame.cells[row * frame.width + column.id()] = values[row];
                }
            }
        }
        frame.updateFixed(columns);
        return frame;
    }

    /** Brings each value that {@code at} reads up to date with its source. The frame must not be a window. */
    public void updateFixed(Columns columns) {
        columns.fixed()
                .forEach((value, column) -> fill(column.id(), get(value.period().ordinal(), value.source())));
    }

    public PeriodRange periods() {
        return periods;
    }

    /** The live array that programs run on. */
    public double[] cells() {
        return cells;
    }

    public int width() {
        return width;
    }

    /** Where a period's row begins. */
    public int base(int period) {
        return (period - periods.first()) * width;
    }

    public double get(int period, int column) {
        return cells[base(period) + column];
    }

    public void set(int period, int column, double value) {
        cells[base(period) + column] = value;
    }

    public double[] series(int column, PeriodRange range) {
        double[] values = new double[range.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = get(range.first() + row, column);
        }
        return values;
    }

    public Frame copy() {
        return new Frame(periods, width, cells.clone());
    }

    /** A copy of the part that solving some periods reads. */
    public Frame window(EquationSystem system, PeriodRange solved) {
        PeriodRange part = withMargins(system, solved);
        return new Frame(part, width, Arrays.copyOfRange(cells, base(part.first()), base(part.last() + 1)));
    }

    /** Overwrites a period's row with that of another frame of the same system. */
    public void copyRow(Frame from, int period) {
        System.arraycopy(from.cells, from.base(period), cells, base(period), width);
    }

    /** Sets a column in all periods. */
    public void fill(int column, double value) {
        for (int cell = column; cell < cells.length; cell += width) {
            cells[cell] = value;
        }
    }

    private static PeriodRange withMargins(EquationSystem system, PeriodRange periods) {
        return periods.widened(
                Math.max(1, system.columns().longestLag()), system.columns().longestLead());
    }

    /** A start for an unknown: its own value, else that of the period before, else NaN. */
    public double given(int period, int column) {
        double own = get(period, column);
        if (Double.isFinite(own)) {
            return own;
        }
        double previous = get(period - 1, column);
        return Double.isFinite(previous) ? previous : Double.NaN;
    }

    /** The same, with 1 where nothing is given. */
    public double guess(int period, int column) {
        double given = given(period, column);
        return Double.isNaN(given) ? 1 : given;
    }

    private static double[] initial(Column column, Constants constants, PeriodRange periods) {
        Instance instance = column.instance();
        if (instance != null && column.role() != Column.Role.COEFFICIENT) {
            double[] data = constants.model().data().values(column.name(), periods);
            if (constants.written(instance.symbol()).isEmpty()) {
                return data;
            }
            double fallback = constants.value(instance);
            return Arrays.stream(data)
                    .map(each -> Double.isNaN(each) ? fallback : each)
                    .toArray();
        }
        double[] values = new double[periods.size()];
        if (column.role() == Column.Role.TIME) {
            Arrays.setAll(values, row -> new Period(periods.frequency(), periods.first() + row).time());
        } else {
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }
}

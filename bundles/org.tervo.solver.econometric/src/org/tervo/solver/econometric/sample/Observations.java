package org.tervo.solver.econometric.sample;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tervo.data.Frequency;
import org.tervo.data.PeriodRange;

/** The periods that a regression uses, one for each row. There is at least one, and there may be gaps. Immutable. */
public final class Observations {
    private final Frequency frequency;
    private final int[] periods;

    /** Takes rising ordinals. */
    Observations(Frequency frequency, int[] periods) {
        this.frequency = frequency;
        this.periods = periods;
    }

    /** The periods of a range that pass a test; nothing if none does. */
    public static Optional<Observations> where(PeriodRange range, IntPredicate test) {
        int[] periods =
                IntStream.rangeClosed(range.first(), range.last()).filter(test).toArray();
        return periods.length == 0 ? Optional.empty() : Optional.of(new Observations(range.frequency(), periods));
    }

    public int size() {
        return periods.length;
    }

    public int period(int row) {
        return periods[row];
    }

    /** The row of a period; negative if it has none. */
    public int rowOf(int period) {
        return Arrays.binarySearch(periods, period);
    }

    public boolean contains(int period) {
        return rowOf(period) >= 0;
    }

    public int rowsBefore(int period) {
        int row = rowOf(period);
        return row >= 0 ? row : -row - 1;
    }

    /** From the first period to the last. */
    public PeriodRange span() {
        return new PeriodRange(frequency, periods[0], periods[periods.length - 1]);
    }

    /** The periods of the span that have no row. */
    public int[] gaps() {
        return IntStream.rangeClosed(span().first(), span().last())
                .filter(period -> !contains(period))
                .toArray();
    }

    @Override
    public String toString() {
        return span().toString();
    }
}

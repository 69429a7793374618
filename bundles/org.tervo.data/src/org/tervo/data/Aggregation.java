package org.tervo.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.data.calendar.Stamp;

/** Brings the observations of one series to longer periods, and finds the periods that they do not cover. */
final class Aggregation {
    /** A weekend with holidays on both sides: so many days may pass without a daily value. */
    private static final int LONGEST_CLOSURE = 5;

    private final Series series;
    private final Timeline timeline;
    private final Stamp.Unit unit;

    /** The observations that have a value, in the order of time. */
    private final int[] filled;

    /** Of stacked frequencies, the nearest to the wanted one is taken. */
    Aggregation(Series series) {
        this.series = series;
        timeline = series.timeline();
        Timeline times = timeline;
        List<Integer> present = Arrays.stream(series.observations())
                .filter(each ->
                        times.isRead(each) && !Marks.isMissing(series.cells().text(each, series.column())))
                .boxed()
                .toList();
        Stamp.Unit longest = present.stream()
                .map(each -> times.stamp(each).unit())
                .min(Comparator.naturalOrder())
                .orElse(Stamp.Unit.DAY);
        unit = longest;
        filled = present.stream()
                .filter(each -> times.stamp(each).unit() == longest)
                .sorted(Comparator.comparingInt(each -> times.stamp(each).ordinal()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Sets the periods that have values; the array begins with the given one. */
    void into(double[] values, int firstOrdinal, String method) {
        for (int start = 0; start < filled.length; start = endOfPeriod(start)) {
            double[] parts = Arrays.stream(filled, start, endOfPeriod(start))
                    .mapToDouble(series::value)
                    .toArray();
            values[timeline.ordinal(filled[start]) - firstOrdinal] = switch (method) {
                case "first" -> parts[0];
                case "last" -> parts[parts.length - 1];
                case "sum" -> Arrays.stream(parts).sum();
                default -> Arrays.stream(parts).sum() / parts.length;
            };
        }
    }

    /** Warns of the periods that lack values which the method needs. */
    void warnOfIncomplete(String method, Diagnostics warnings) {
        int step = usualStep();
        Ints incomplete = new Ints();
        int shown = 0;
        for (int start = 0; start < filled.length; start = endOfPeriod(start)) {
            if (!isComplete(start, endOfPeriod(start), step, method)) {
                incomplete.add(timeline.ordinal(filled[start]));
                shown = filled[endOfPeriod(start) - 1];
            }
        }
        if (incomplete.size() > 0) {
            warnings.warning(
                    series.cells().place(shown, series.column()),
                    series.name() + " is incomplete in "
                            + PeriodRange.describe(timeline.frequency(), incomplete.toArray()) + ", so the " + method
                            + " there is that of the values which the file has.");
        }
    }

    private boolean isComplete(int start, int end, int step, String method) {
        Period period = new Period(timeline.frequency(), timeline.ordinal(filled[start]));
        boolean begins = time(start) - Stamp.first(unit, period) < step;
        boolean ends = Stamp.first(unit, period.plus(1)) - time(end - 1) <= step;
        int longestGap = unit == Stamp.Unit.DAY ? 2 * step : 1;
        boolean isUnbroken = IntStream.range(start + 1, end).allMatch(i -> time(i) - time(i - 1) <= longestGap);
        return switch (method) {
            case "first" -> begins;
            case "last" -> ends;
            default -> begins && ends && isUnbroken;
        };
    }

    /** How far apart observations may be without one missing: for days, by the median of their distances. */
    private int usualStep() {
        if (unit != Stamp.Unit.DAY) {
            return 1;
        }
        int[] steps = IntStream.range(1, filled.length)
                .map(i -> time(i) - time(i - 1))
                .sorted()
                .toArray();
        return Math.max(LONGEST_CLOSURE, steps.length == 0 ? 0 : steps[steps.length / 2]);
    }

    private int time(int index) {
        return timeline.stamp(filled[index]).ordinal();
    }

    private int endOfPeriod(int start) {
        int end = start;
        while (end < filled.length && timeline.ordinal(filled[end]) == timeline.ordinal(filled[start])) {
            end++;
        }
        return end;
    }
}

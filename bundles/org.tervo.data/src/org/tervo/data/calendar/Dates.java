package org.tervo.data.calendar;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.data.Frequency;
import org.tervo.data.TableOptions;

/** Reads a column of dates, whose order of day and month only the whole column tells. */
final class Dates {
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.] ?(\\d{1,2})[-/.] ?(\\d{1,2})\\.?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/.] ?(\\d{1,2})[-/.] ?(\\d{4})");
    private static final Pattern SERIAL = Pattern.compile("\\d{1,6}");
    private static final LocalDate EXCEL_ZERO = LocalDate.of(1899, 12, 30);
    private static final LocalDate EXCEL_1904_ZERO = LocalDate.of(1904, 1, 1);

    /** Stands for a label that is no date. */
    private static final Stamp INVALID = new Stamp(Stamp.Unit.DAY, Integer.MIN_VALUE);

    private Dates() {}

    static boolean isDate(String label) {
        return YEAR_FIRST.matcher(label).matches() || YEAR_LAST.matcher(label).matches();
    }

    /** Unasked, whole numbers are Excel's days only if each begins or each ends a month. Empty if they are none. */
    static List<Stamp> serials(List<String> labels, boolean asked, boolean from1904) {
        if (!labels.stream().allMatch(SERIAL.asMatchPredicate())) {
            return List.of();
        }
        LocalDate zero = from1904 ? EXCEL_1904_ZERO : EXCEL_ZERO;
        boolean starts = labels.stream()
                .allMatch(label -> zero.plusDays(Integer.parseInt(label)).getDayOfMonth() == 1);
        boolean ends = labels.stream()
                .allMatch(label -> zero.plusDays(Integer.parseInt(label) + 1L).getDayOfMonth() == 1);
        return asked || labels.size() > 2 && (starts || ends)
                ? labels.stream()
                        .map(label -> Stamp.of(zero.plusDays(Integer.parseInt(label))))
                        .toList()
                : List.of();
    }

    static List<Stamp> days(List<String> labels, IntFunction<Place> place, TableOptions options) {
        List<Stamp> dayFirst = days(labels, !options.dates().equals("month_first"));
        List<Stamp> monthFirst = days(labels, options.dates().equals("day_first"));
        // Two dates in one month speak against a reading, unless the data are said to be that frequent.
        boolean repeatsCount = options.selection().aggregate().isEmpty() || labels.size() > 12;
        long order = faults(dayFirst, repeatsCount) - faults(monthFirst, repeatsCount);
        List<Stamp> best = order <= 0 ? dayFirst : monthFirst;
        int invalid = best.indexOf(INVALID);
        if (invalid >= 0) {
            throw new InputException(place.apply(invalid), "'" + labels.get(invalid) + "' is not a date.");
        }
        boolean isOpen =
                order == 0 || !monthFirst.contains(INVALID) && !dayFirst.contains(INVALID) && faults(best, true) > 0;
        if (isOpen && !meanTheSame(dayFirst, monthFirst, options)) {
            throw new InputException(
                    place.apply(0),
                    "These dates may begin with the day or with the month. Write (dates = day_first) or (dates = month_first) after the file's path.");
        }
        return best;
    }

    private static boolean meanTheSame(List<Stamp> one, List<Stamp> other, TableOptions options) {
        if (one.equals(other)
                || other.contains(INVALID)
                || !options.selection().aggregate().isEmpty()) {
            return one.equals(other);
        }
        Frequency frequency = PeriodLabels.given(options).orElse(PeriodLabels.spacing(one));
        return frequency == PeriodLabels.given(options).orElse(PeriodLabels.spacing(other))
                && IntStream.range(0, one.size())
                        .allMatch(i -> one.get(i).in(frequency) == other.get(i).in(frequency));
    }

    private static List<Stamp> days(List<String> labels, boolean dayFirst) {
        return labels.stream().map(label -> day(label, dayFirst)).toList();
    }

    private static Stamp day(String label, boolean dayFirst) {
        Matcher match = YEAR_FIRST.matcher(label);
        if (match.matches()) {
            return day(match.group(1), match.group(2), match.group(3));
        }
        return match.usePattern(YEAR_LAST).matches()
                ? day(match.group(3), match.group(dayFirst ? 2 : 1), match.group(dayFirst ? 1 : 2))
                : INVALID;
    }

    private static Stamp day(String year, String month, String day) {
        try {
            return Stamp.of(LocalDate.of(Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day)));
        } catch (DateTimeException noSuchDay) {
            return INVALID;
        }
    }

    /** Labels that are no dates count more than months that repeat. */
    private static long faults(List<Stamp> days, boolean repeatsCount) {
        List<Stamp> valid =
                days.stream().filter(day -> !day.equals(INVALID)).distinct().toList();
        long months = valid.stream()
                .mapToInt(day -> day.in(Frequency.MONTHLY))
                .distinct()
                .count();
        return (long) Collections.frequency(days, INVALID) * days.size() + (repeatsCount ? valid.size() - months : 0);
    }
}

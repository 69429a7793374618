package org.tervo.data;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.InputException;

/** Reads a column of dates as the months that hold them. */
final class Dates {
    private static final String TIME = "(?:[ T]\\d{1,2}:\\d{2}(?::\\d{2}(?:\\.0+)?)?(?:Z| ?[AP]M|[-+]00:?00)?)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.] ?(\\d{1,2})[-/.] ?(\\d{1,2})\\.?" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/.] ?(\\d{1,2})[-/.] ?(\\d{4})" + TIME);
    private static final Pattern SERIAL = Pattern.compile("\\d{1,6}");
    private static final LocalDate EXCEL_ZERO = LocalDate.of(1899, 12, 30);
    private static final int SHORTEST_MONTH = 28;

    private Dates() {}

    static boolean isDate(String label) {
        return YEAR_FIRST.matcher(label).matches() || YEAR_LAST.matcher(label).matches();
    }

    /** The ordinals of the months; nothing if the labels are no dates. */
    static Optional<int[]> months(Table table) {
        List<String> labels = table.rowLabels();
        if (labels.stream().allMatch(SERIAL.asMatchPredicate())) {
            return serials(labels, table.options().dates().equals("excel"));
        }
        if (!isDate(labels.get(0))) {
            return Optional.empty();
        }
        List<int[]> readings = Stream.of("day_first", "month_first")
                .filter(order -> !table.options().dates().endsWith("first")
                        || order.equals(table.options().dates()))
                .map(order -> labels.stream()
                        .mapToInt(label -> month(label, order.equals("day_first")))
                        .toArray())
                .sorted(Comparator.comparingLong(Dates::faults))
                .toList();
        int[] best = readings.get(0);
        IntStream.range(0, best.length).filter(row -> best[row] < 0).findFirst().ifPresent(row -> {
            throw new InputException(table.place(row, 0), "'" + labels.get(row) + "' is not a date.");
        });
        if (readings.size() > 1
                && faults(readings.get(1)) == faults(best)
                && !PeriodColumn.ofMonths(best, table).equals(PeriodColumn.ofMonths(readings.get(1), table))) {
            throw new InputException(
                    table.place(0, 0),
                    "These dates may begin with the day or with the month. Write (dates ="
                            + " day_first) or (dates = month_first) after the file's path.");
        }
        return Optional.of(best);
    }

    /** Unasked, whole numbers are Excel's days only if each begins or ends a month of its own. */
    private static Optional<int[]> serials(List<String> labels, boolean asked) {
        List<LocalDate> days = labels.stream()
                .map(label -> EXCEL_ZERO.plusDays(Integer.parseInt(label)))
                .toList();
        boolean evident = days.size() > 2
                && (days.stream().allMatch(day -> day.getDayOfMonth() == 1)
                        || days.stream()
                                .allMatch(day -> day.getDayOfMonth() >= SHORTEST_MONTH
                                        && day.getDayOfMonth() == day.lengthOfMonth()));
        return asked || evident
                ? Optional.of(days.stream()
                        .mapToInt(day -> 12 * day.getYear() + day.getMonthValue() - 1)
                        .toArray())
                : Optional.empty();
    }

    /** -1 if it is no date. */
    private static int month(String label, boolean dayFirst) {
        Matcher match = YEAR_FIRST.matcher(label);
        int[] groups = match.matches()
                ? new int[] {1, 2, 3}
                : match.usePattern(YEAR_LAST).matches()
                        ? new int[] {3, dayFirst ? 2 : 1, dayFirst ? 1 : 2}
                        : new int[0];
        int[] parts = Arrays.stream(groups)
                .map(group -> Integer.parseInt(match.group(group)))
                .toArray();
        return parts.length > 0
                        && parts[1] >= 1
                        && parts[1] <= 12
                        && YearMonth.of(parts[0], parts[1]).isValidDay(parts[2])
                ? 12 * parts[0] + parts[1] - 1
                : -1;
    }

    /** Labels that are no dates count more than months that repeat. */
    private static long faults(int[] months) {
        return Arrays.stream(months).filter(month -> month < 0).count() * months.length
                + months.length
                - Arrays.stream(months).distinct().count();
    }
}

package org.tervo.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.InputException;

/** Reads the first column of a table as periods: one frequency, none repeated. */
final class PeriodColumn {
    /** As EViews and gretl write them, without saying of what the second number is a part. */
    private static final Pattern YEAR_AND_PART = Pattern.compile("(\\d{4}):(\\d{1,2})");

    private static final Pattern SHORT_YEAR = Pattern.compile("(\\p{Alpha}{3}|\\d{1,2}[-/.]\\w{1,3})[-/. ]\\d\\d");

    private PeriodColumn() {}

    static boolean mayBePeriod(String label) {
        return Period.parse(label).isPresent() || YEAR_AND_PART.matcher(label).matches() || Dates.isDate(label);
    }

    static List<Period> read(Table written) {
        if (written.rowCount() == 0) {
            throw new InputException(written.headerPlace(0), "The file has a header but no rows.");
        }
        if (mayBePeriod(written.header().get(0))) {
            throw new InputException(
                    written.headerPlace(0), "The first row must name the columns, but it begins with a period.");
        }
        Table table = written.columns(0).labelled(NumericPeriods.speltOut(written.rowLabels()), 0);
        List<Period> periods = Dates.months(table)
                .map(months -> ofMonths(months, table))
                .orElseGet(() -> asGiven(spelt(table), table));
        Map<Period, Integer> rows = new HashMap<>();
        for (int row = 0; row < periods.size(); row++) {
            Period period = periods.get(row);
            if (period.frequency() != periods.get(0).frequency()) {
                throw new InputException(
                        table.place(row, 0),
                        period
                                + " is "
                                + period.frequency().adjective()
                                + ", but the file began with "
                                + periods.get(0)
                                + ".");
            }
            Integer earlier = rows.putIfAbsent(period, row);
            if (earlier != null) {
                throw new InputException(
                        table.place(row, 0),
                        "The period "
                                + period
                                + " already has a row, on line "
                                + table.place(earlier, 0).line()
                                + ".");
            }
        }
        return periods;
    }

    /** Dates stand for the year, quarter or month that holds them, by how far apart they are. */
    static List<Period> ofMonths(int[] months, Table table) {
        Frequency frequency = given(table).orElseGet(() -> Stream.of(Frequency.values())
                .filter(each -> months.length > 1
                        && Arrays.stream(months).allMatch(month -> (month - months[0]) % (12 / each.perYear()) == 0))
                .findFirst()
                .orElseThrow(() -> doubt(table, "One date may stand for a year, a quarter or a month.")));
        return Arrays.stream(months)
                .mapToObj(month -> new Period(frequency, month / (12 / frequency.perYear())))
                .toList();
    }

    /** Months may stand for the quarters or years that hold them, as dates do. */
    private static List<Period> asGiven(List<Period> periods, Table table) {
        if (given(table)
                .filter(frequency -> frequency != periods.get(0).frequency())
                .isEmpty()) {
            return periods;
        }
        if (periods.stream().anyMatch(period -> period.frequency() != Frequency.MONTHLY)) {
            throw new InputException(
                    table.place(0, 0),
                    "The periods are not " + table.options().frequency() + ", as the option 'frequency' says.");
        }
        return ofMonths(periods.stream().mapToInt(Period::ordinal).toArray(), table);
    }

    private static List<Period> spelt(Table table) {
        List<int[]> numbered = table.rowLabels().stream()
                .map(YEAR_AND_PART::matcher)
                .filter(Matcher::matches)
                .map(match -> new int[] {Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2))})
                .toList();
        Frequency frequency =
                numbered.isEmpty() ? Frequency.PLAIN : given(table).orElseGet(() -> ofParts(numbered, table));
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> {
                    String label = table.text(row, 0);
                    Matcher match = YEAR_AND_PART.matcher(label);
                    return (match.matches()
                                    ? Period.of(
                                            frequency,
                                            Integer.parseInt(match.group(1)),
                                            Integer.parseInt(match.group(2)))
                                    : Period.parse(label))
                            .orElseThrow(() -> new InputException(table.place(row, 0), complaint(label, row == 0)));
                })
                .toList();
    }

    private static String complaint(String label, boolean isFirst) {
        if (SHORT_YEAR.matcher(label).matches()) {
            return "'"
                    + label
                    + "' does not say its century. Save the years with four digits, or the file as"
                    + " xlsx.";
        }
        return (label.isEmpty() ? "This row has no period." : "'" + label + "' is not a period.")
                + " Periods look like 1921, 2040Q1, 2040M01 or 2040-01-01."
                + (isFirst ? " If they are in another column, write (labels = \"NAME\") after the file's path." : "");
    }

    /** The greatest part settles it, once a year has ended or a part is past 4. */
    private static Frequency ofParts(List<int[]> numbered, Table table) {
        int greatest = numbered.stream().mapToInt(label -> label[1]).max().orElseThrow();
        boolean severalYears = numbered.stream().anyMatch(label -> label[0] != numbered.get(0)[0]);
        if (greatest > 4) {
            return Frequency.MONTHLY;
        }
        if (severalYears && (greatest == 1 || greatest == 4)) {
            return greatest == 1 ? Frequency.PLAIN : Frequency.QUARTERLY;
        }
        throw doubt(table, "'" + table.text(0, 0) + "' may be a quarter or a month.");
    }

    private static Optional<Frequency> given(Table table) {
        return Optional.of(table.options().frequency())
                .filter(word -> !word.isEmpty())
                .map(word ->
                        word.equals("yearly") ? Frequency.PLAIN : Frequency.valueOf(word.toUpperCase(Locale.ROOT)));
    }

    private static InputException doubt(Table table, String cause) {
        return new InputException(
                table.place(0, 0),
                cause + " Write (frequency = quarterly), or monthly or yearly, after the file's path.");
    }
}

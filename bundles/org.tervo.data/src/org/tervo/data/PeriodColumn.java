package org.tervo.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tervo.base.InputException;

/** Reads the first column of a table as periods: one frequency, none repeated, none skipped. */
final class PeriodColumn {
    private static final Pattern ISO_DATE =
            Pattern.compile("(\\d{4})-(\\d{2})-\\d{2}(?:[ T]00:00(?::00)?Z?)?");

    private PeriodColumn() {}

    static List<Period> read(Table table) {
        List<String> labels = table.rowLabels();
        if (labels.isEmpty()) {
            throw new InputException(table.headerPlace(0), "The file has a header but no rows.");
        }
        if (Period.parse(table.header().get(0)).isPresent()) {
            throw new InputException(
                    table.headerPlace(0),
                    "The first row must name the columns, but it begins with a period.");
        }
        List<Period> periods =
                labels.size() > 1 && labels.stream().allMatch(ISO_DATE.asMatchPredicate())
                        ? dates(table)
                        : spelt(table);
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

    private static List<Period> spelt(Table table) {
        List<Period> periods = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            String label = table.text(row, 0);
            Optional<Period> period = Period.parse(label);
            if (period.isEmpty()) {
                throw new InputException(
                        table.place(row, 0),
                        (label.isEmpty()
                                        ? "This row has no period."
                                        : "'" + label + "' is not a period.")
                                + " The first column holds periods such as 1921, 2040Q1 or"
                                + " 2040M01.");
            }
            periods.add(period.get());
        }
        return periods;
    }

    /** Dates stand for the year, quarter or month that holds them, by how far apart they are. */
    private static List<Period> dates(Table table) {
        int[] months = new int[table.rowCount()];
        for (int row = 0; row < months.length; row++) {
            Optional<Period> month =
                    Period.parse(table.text(row, 0).substring(0, "2040-01".length()));
            if (month.isEmpty()) {
                throw new InputException(
                        table.place(row, 0), "'" + table.text(row, 0) + "' is not a date.");
            }
            months[row] = month.get().ordinal();
        }
        for (Frequency frequency : Frequency.values()) {
            int length = 12 / frequency.perYear();
            if (Arrays.stream(months).allMatch(month -> (month - months[0]) % length == 0)) {
                return Arrays.stream(months)
                        .mapToObj(month -> new Period(frequency, month / length))
                        .toList();
            }
        }
        throw new IllegalStateException("Months are always a whole number of months apart");
    }
}

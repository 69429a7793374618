package org.tervo.data;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a model says of a table, where the file alone leaves doubt. An empty text or a 0 leaves it to the file.
 *
 * @param decimal {@code point} or {@code comma}
 * @param header its line
 * @param labels the name of the column that stands for the first
 * @param dates {@code day_first}, {@code month_first} or {@code excel}
 * @param frequency {@code yearly}, {@code quarterly} or {@code monthly}
 */
public record TableOptions(
        String sheet,
        String encoding,
        String decimal,
        int header,
        String labels,
        String dates,
        String frequency,
        Selection selection) {
    public static final TableOptions NONE = new TableOptions("", "", "", 0, "", "", "");

    /**
     * Which of a table's cells the model wants.
     *
     * @param column the name of the column of values
     * @param keys the names of the columns that hold indices
     * @param where for some columns, the texts of which a row must have one
     * @param names the name of the column that names each row's series
     * @param aggregate {@code mean}, {@code sum}, {@code first} or {@code last}
     * @param fallback the value of what the table lacks
     */
    public record Selection(
            String column,
            List<String> keys,
            Map<String, List<String>> where,
            String names,
            String aggregate,
            OptionalDouble fallback) {
        static final Selection ALL = new Selection("", List.of(), Map.of(), "", "", OptionalDouble.empty());
    }

    public TableOptions(
            String sheet, String encoding, String decimal, int header, String labels, String dates, String frequency) {
        this(sheet, encoding, decimal, header, labels, dates, frequency, Selection.ALL);
    }
}

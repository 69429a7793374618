package org.tervo.data;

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
        String sheet, String encoding, String decimal, int header, String labels, String dates, String frequency) {
    public static final TableOptions NONE = new TableOptions("", "", "", 0, "", "", "");
}

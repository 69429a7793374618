package org.tervo.data;

import org.tervo.base.InputException;
import org.tervo.base.SourceText;
import org.tervo.base.TextFiles;

/** Splits a text into a {@link Table}, at commas, semicolons, tabs, bars or spaces, whichever it uses. */
public final class CsvReader {
    private CsvReader() {}

    /**
     * Reads a table. Blank rows are passed over, and so are titles and comments above the header.
     *
     * @throws InputException if the text is no table
     */
    public static Table read(SourceText source, TableOptions options) {
        boolean isSheet = TextFiles.extension(source.path()).equals(Workbook.EXTENSION);
        return PlainLayout.of(new Grid(new TableText(source, isSheet, "", false), options.header()), options);
    }
}

package org.tervo.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tervo.base.InputException;
import org.tervo.base.SourceText;
import org.tervo.base.Words;

/** Splits a text into a {@link Table}, at commas, semicolons or tabs, whichever it uses. */
public final class CsvReader {
    private static final String SEPARATORS = ",;\t|";
    private static final int LINES_SAMPLED = 20;

    /** The library's own limit is a spreadsheet's, which a large model exceeds. */
    private static final int MOST_COLUMNS = 4_000_000;

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    private CsvReader() {}

    /**
     * Reads a table. Blank rows are passed over, and so are titles and comments above the header.
     *
     * @throws InputException if the text is no table
     */
    public static Table read(SourceText source) {
        char separator = separator(source);
        List<Table.Row> rows = rows(source, separator);
        int titles = 0;
        while (titles < rows.size() && isTitle(rows, titles)) {
            titles++;
        }
        if (titles == rows.size()) {
            throw new InputException(
                    source.place(0, 0), "The file has no table: it needs a header, then rows.");
        }
        Table.Row header = rows.get(titles);
        List<Table.Row> body = rows.subList(titles + 1, rows.size());
        Table table = new Table(source, separator, header, body);
        int width = header.cells().size();
        for (int row = 0; row < body.size(); row++) {
            int cells = body.get(row).cells().size();
            if (cells > width) {
                throw new InputException(
                        table.place(row, width),
                        "This row has "
                                + cells
                                + " cells, but the header on line "
                                + header.line()
                                + " has "
                                + width
                                + ". A decimal comma or a missing column name can cause this.");
            }
        }
        return table;
    }

    /** A title is a lone cell above rows of several. */
    private static boolean isTitle(List<Table.Row> rows, int index) {
        List<String> cells = rows.get(index).cells();
        return cells.get(0).startsWith("# ")
                || cells.size() == 1
                        && rows.stream()
                                .skip(index)
                                .limit(LINES_SAMPLED)
                                .anyMatch(row -> row.cells().size() > 1);
    }

    private static List<Table.Row> rows(SourceText source, char separator) {
        List<Table.Row> rows = new ArrayList<>();
        try (de.siegmar.fastcsv.reader.CsvReader<CsvRecord> reader =
                de.siegmar.fastcsv.reader.CsvReader.builder()
                        .fieldSeparator(separator)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .allowUnclosedQuote(false)
                        .build(
                                CsvRecordHandler.of(handler -> handler.maxFields(MOST_COLUMNS)),
                                source.text())) {
            for (CsvRecord record : reader) {
                List<String> cells = trimmed(record);
                if (!cells.isEmpty()) {
                    rows.add(new Table.Row((int) record.getStartingLineNumber(), cells));
                }
            }
        } catch (CsvParseException | IOException fault) {
            int line =
                    rows.isEmpty()
                            ? 1
                            : Math.min(source.lineCount(), rows.get(rows.size() - 1).line() + 1);
            throw new InputException(
                    source.place(source.lineStart(line), 0),
                    "This row is not valid CSV. Check that each quotation mark is closed.");
        }
        return rows;
    }

    /** The cells without spaces around them, and without the empty ones that end the row. */
    private static List<String> trimmed(CsvRecord record) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (String field : record.getFields()) {
            cells.add(Words.composed(field.replace('\u00A0', ' ').strip()));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** The separator found on the most lines; a comma loses a tie, as it may be a decimal mark. */
    private static char separator(SourceText source) {
        List<String> sample =
                source.text()
                        .lines()
                        .limit(LINES_SAMPLED)
                        .map(line -> QUOTED.matcher(line).replaceAll(""))
                        .toList();
        char best = ',';
        long most = 1;
        for (char candidate : SEPARATORS.toCharArray()) {
            long lines = sample.stream().filter(line -> line.indexOf(candidate) >= 0).count();
            if (lines >= most) {
                most = lines;
                best = candidate;
            }
        }
        return best;
    }
}

package org.tervo.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.base.Spelling;
import org.tervo.base.TextFiles;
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
    public static Table read(SourceText source, TableOptions options) {
        boolean sheet = TextFiles.extension(source.path()).equals(Workbook.EXTENSION);
        char separator = sheet ? '\t' : separator(source, options.header());
        List<Table.Row> whole = rows(source, separator);
        int titles = HeaderRow.of(without(margin(whole), whole), options.header());
        int margin = margin(whole.subList(titles, whole.size()));
        List<Table.Row> rows = without(margin, whole.subList(titles, whole.size()));
        if (rows.isEmpty()) {
            throw new InputException(source.place(0, 0), "The file has no table: it needs a header, then rows.");
        }
        Table.Row header = rows.get(0);
        List<Table.Row> body = rows.subList(1, rows.size());
        NumberStyle numbers =
                NumberStyle.of(separator, body, sheet && options.decimal().isEmpty() ? "point" : options.decimal());
        Table table = new Table(
                source,
                options,
                header.cells(),
                body,
                numbers,
                (row, column) -> place(source, separator, whole.get(titles + 1 + row), margin + column));
        refuseLongRows(table, header, body);
        Table kept = Columns.filtered(table);
        return options.labels().isEmpty() ? kept : labelsFirst(kept, options.labels());
    }

    /** Columns without a name, as that of R's row numbers, are dropped. */
    private static Table labelsFirst(Table table, String name) {
        List<String> header = table.header();
        int labels = header.indexOf(name);
        if (labels < 0) {
            throw new InputException(
                    table.headerPlace(0),
                    "There is no column '" + name + "' for the option 'labels'." + Spelling.hint(name, header));
        }
        return table.columns(IntStream.concat(
                        IntStream.of(labels),
                        IntStream.range(0, header.size())
                                .filter(column ->
                                        column != labels && !header.get(column).isEmpty()))
                .toArray());
    }

    /** The number of empty columns on the left. */
    private static int margin(List<Table.Row> rows) {
        return rows.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
    }

    private static List<Table.Row> without(int margin, List<Table.Row> rows) {
        return margin == 0
                ? rows
                : rows.stream()
                        .map(row -> new Table.Row(
                                row.line(),
                                row.cells().subList(margin, row.cells().size())))
                        .toList();
    }

    private static void refuseLongRows(Table table, Table.Row header, List<Table.Row> body) {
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
                                + ". A decimal comma or a missing column name can cause this. If"
                                + " the header is on another line, write (header = LINE) after the"
                                + " path.");
            }
        }
    }

    private static Place place(SourceText source, char separator, Table.Row row, int column) {
        String line = source.line(row.line());
        int start = 0;
        boolean quoted = false;
        for (int passed = 0; passed < column && start < line.length(); start++) {
            quoted ^= line.charAt(start) == '"';
            if (!quoted && line.charAt(start) == separator) {
                passed++;
            }
        }
        return source.place(
                source.lineStart(row.line()) + Math.max(start, line.indexOf(row.cell(column), start)),
                row.cell(column).length());
    }

    private static List<Table.Row> rows(SourceText source, char separator) {
        List<Table.Row> rows = new ArrayList<>();
        try (de.siegmar.fastcsv.reader.CsvReader<CsvRecord> reader = de.siegmar.fastcsv.reader.CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .build(CsvRecordHandler.of(handler -> handler.maxFields(MOST_COLUMNS)), source.text())) {
            for (CsvRecord record : reader) {
                List<String> cells = trimmed(record);
                if (!cells.isEmpty()) {
                    rows.add(new Table.Row((int) record.getStartingLineNumber(), cells));
                }
            }
        } catch (CsvParseException | IOException fault) {
            int line = rows.isEmpty()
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
            cells.add(Words.composed(field.replace('\u00A0', ' ')
                    .replace("\u200B", "")
                    .replace("\uFEFF", "")
                    .strip()));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** The separator found on the most lines; a comma loses a tie, as it may be a decimal mark. */
    private static char separator(SourceText source, int header) {
        List<String> sample = source.text()
                .lines()
                .skip(Math.max(0, header - 1))
                .limit(LINES_SAMPLED)
                .map(line -> QUOTED.matcher(line).replaceAll(""))
                .toList();
        char best = ',';
        long most = 1;
        for (char candidate : SEPARATORS.toCharArray()) {
            long lines =
                    sample.stream().filter(line -> line.indexOf(candidate) >= 0).count();
            if (lines >= most) {
                most = lines;
                best = candidate;
            }
        }
        return best == ',' && isOneColumnWithDecimalCommas(sample) ? ';' : best;
    }

    /** A header without a comma, over numbers that have one. */
    private static boolean isOneColumnWithDecimalCommas(List<String> lines) {
        List<String> filled = lines.stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        int words = (int)
                filled.stream().takeWhile(line -> !NumberStyle.isNumber(line)).count();
        return words > 0
                && words < filled.size()
                && filled.get(words - 1).indexOf(',') < 0
                && filled.stream().skip(words).allMatch(Table::isValue);
    }
}

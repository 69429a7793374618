package org.tervo.data;

import java.io.IOException;
import javax.xml.stream.XMLStreamReader;

/** Writes a worksheet's cells as lines with tabs between them, each row on the line of its number. */
final class SheetText implements WorkbookParts.Handler {
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private final Workbook book;
    private final WorkbookParts parts;
    private final char decimal;
    private final StringBuilder out = new StringBuilder();
    private final StringBuilder value = new StringBuilder();
    private int row;
    private int column;
    private int writtenRow = 1;
    private int writtenColumn;
    private String type = "";
    private String style = "";
    private boolean calculated;
    private boolean formula;
    private boolean phonetic;

    SheetText(Workbook book, WorkbookParts parts, char decimal) {
        this.book = book;
        this.parts = parts;
        this.decimal = decimal;
    }

    String text() {
        return out.toString();
    }

    @Override
    public void start(String name, XMLStreamReader element) {
        String place = name.equals("row") || name.equals("c") ? WorkbookParts.attribute(element, "r") : "";
        if (name.equals("row")) {
            row = place.isEmpty() ? row + 1 : Integer.parseInt(place);
            column = -1;
        } else if (name.equals("c")) {
            column = place.isEmpty()
                    ? column + 1
                    : place.chars()
                                    .takeWhile(Character::isLetter)
                                    .limit(4)
                                    .reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1)
                            - 1;
            type = WorkbookParts.attribute(element, "t");
            style = WorkbookParts.attribute(element, "s");
            value.setLength(0);
            formula = false;
            calculated = false;
        }
        formula |= name.equals("f");
        phonetic |= name.equals("rPh");
    }

    @Override
    public void end(String name, String text) throws IOException {
        phonetic &= !name.equals("rPh");
        if (name.equals("v") || name.equals("t") && !phonetic) {
            value.append(text);
            calculated = !text.isEmpty() || type.equals("str");
        } else if (name.equals("c") && (value.length() > 0 || formula && !calculated)) {
            write(calculated ? meaning(value.toString()) : "a formula that was never calculated");
        }
    }

    private String meaning(String stored) {
        return switch (type) {
            case "s" -> book.sharedString(Integer.parseInt(stored.strip()));
            case "", "n" ->
                book.date(style, Double.parseDouble(stored))
                        .orElse(stored.strip().replace('.', decimal));
            default -> stored;
        };
    }

    private void write(String cell) throws IOException {
        if (row < writtenRow
                || row > MOST_ROWS
                || column < 0
                || column >= MOST_COLUMNS
                || row == writtenRow && column < writtenColumn) {
            throw new IOException("its cells are out of order");
        }
        int before = out.length();
        out.append("\n".repeat(row - writtenRow)).append("\t".repeat(column - (row > writtenRow ? 0 : writtenColumn)));
        String line = cell.replaceAll("\\p{Cc}", " ");
        out.append(line.contains("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line);
        writtenRow = row;
        writtenColumn = column;
        parts.charge(out.length() - before);
    }
}

package org.tervo.data.sheets;

import java.io.IOException;
import java.util.regex.Pattern;

/** Writes a worksheet's cells as lines with tabs between them, each row on the line of its number. */
final class SheetText {
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("\\h*[-+\u2212\u2013]?[\\d\\h'\u2019]*[.,]\\d.*");

    private final Allowance allowance;
    private final StringBuilder out = new StringBuilder();
    private int writtenRow = 1;
    private int writtenColumn;

    SheetText(Allowance allowance) {
        this.allowance = allowance;
    }

    /** The quotes keep the type: only a bare cell is sure to have a decimal point. */
    static String ofText(String cell) {
        String line = CONTROL.matcher(cell).replaceAll(" ");
        return line.contains("\"") || LIKE_A_NUMBER.matcher(line).matches()
                ? '"' + line.replace("\"", "\"\"") + '"'
                : line;
    }

    String text() {
        return out.toString();
    }

    /** Rows count from 1 and columns from 0. */
    void write(int row, int column, String cell) throws IOException {
        if (row < writtenRow
                || row > MOST_ROWS
                || column < 0
                || column >= MOST_COLUMNS
                || row == writtenRow && column < writtenColumn) {
            throw new IOException("its cells are out of order");
        }
        int before = out.length();
        out.append("\n".repeat(row - writtenRow)).append("\t".repeat(column - (row > writtenRow ? 0 : writtenColumn)));
        out.append(cell);
        writtenRow = row;
        writtenColumn = column;
        allowance.charge(out.length() - before);
    }
}

package org.tervo.data;

import java.util.List;
import java.util.regex.Pattern;

/** Which decimal mark a table uses. It is settled once for the file, and never guessed. */
enum NumberStyle {
    POINT,
    COMMA,
    /** Every mark in the file stands before exactly three digits, so it may separate thousands. */
    UNSETTLED;

    private static final Pattern THOUSANDS_OR_DECIMAL =
            Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_COMMA =
            Pattern.compile("[-+\u2212]?\\d*,\\d+(?:[eE][-+]?\\d+)?");
    private static final Pattern WITH_POINT =
            Pattern.compile("[-+\u2212]?\\d*\\.\\d+(?:[eE][-+]?\\d+)?");

    static NumberStyle of(char separator, List<Table.Row> rows) {
        if (separator == ',') {
            return POINT;
        }
        boolean commas = false;
        for (Table.Row row : rows) {
            for (String cell : row.cells().subList(1, row.cells().size())) {
                if (THOUSANDS_OR_DECIMAL.matcher(cell).matches()) {
                    commas |= cell.contains(",");
                } else if (WITH_COMMA.matcher(cell).matches()) {
                    return COMMA;
                } else if (WITH_POINT.matcher(cell).matches()) {
                    return POINT;
                }
            }
        }
        return commas || separator == ';' ? UNSETTLED : POINT;
    }

    /** NaN unless the whole cell is a number in this style. */
    double parse(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            boolean mark = c == '.' && this == POINT || c == ',' && this == COMMA;
            // Java's own parser would also take "1d", "0x1p3" and "Infinity".
            if (!mark && (c < '0' || c > '9') && "+-eE\u2212".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            return cell.isEmpty()
                    ? Double.NaN
                    : Double.parseDouble(cell.replace(',', '.').replace('\u2212', '-'));
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    String complaint(String cell) {
        if (this == UNSETTLED && THOUSANDS_OR_DECIMAL.matcher(cell).matches()) {
            return "may have a decimal mark or a thousands separator. Save the file with commas"
                    + " between cells, decimal points and no separators of thousands.";
        }
        return "is not a number. Write it as "
                + (this == COMMA ? "1234,5" : "1234.5")
                + " or leave the cell empty.";
    }
}

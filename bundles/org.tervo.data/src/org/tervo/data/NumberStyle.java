package org.tervo.data;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which decimal mark a table uses. It is settled once for the file, and never guessed. */
enum NumberStyle {
    POINT,
    COMMA,
    /** The file shows neither mark as its decimal one, or both. A number is then read only if it can mean one thing. */
    UNSETTLED;

    private static final String EXPONENT = "(?:[eE][-+]?\\d+)?";
    private static final String GAPS = " '\u2019\u2009\u202F";
    private static final Pattern WITH_POINT = Pattern.compile(
            "[-+]?(?:[1-9]\\d{0,2}(?:([," + GAPS + "])\\d{3})(?:\\1\\d{3}){0,9}|\\d*)(?:\\.\\d*)?" + EXPONENT);
    private static final Pattern WITH_COMMA = Pattern.compile(
            "[-+]?(?:[1-9]\\d{0,2}(?:([." + GAPS + "])\\d{3})(?:\\1\\d{3}){0,9}|\\d*)(?:,\\d*)?" + EXPONENT);

    /** The first column counts last, as its periods and labels may look like numbers. */
    static NumberStyle of(char separator, List<Table.Row> rows, String given) {
        if (!given.isEmpty()) {
            return valueOf(given.toUpperCase(Locale.ROOT));
        }
        Supplier<Stream<String>> cells =
                () -> rows.stream().flatMap(row -> row.cells().stream().skip(1));
        Supplier<Stream<String>> all = () -> rows.stream().flatMap(row -> row.cells().stream());
        if (separator != ';'
                && all.get()
                        .noneMatch(cell ->
                                cell.indexOf(',') >= 0 && !Double.isNaN(COMMA.parse(cell)) || POINT.hasGroups(cell))) {
            return POINT;
        }
        return Stream.of(cells, all)
                .map(some -> Stream.of(POINT, COMMA)
                        .filter(style -> some.get().anyMatch(style::isShownBy))
                        .toList())
                .filter(shown -> !shown.isEmpty())
                .findFirst()
                .filter(shown -> shown.size() == 1)
                .map(shown -> shown.get(0))
                .orElse(UNSETTLED);
    }

    /** NaN unless the whole cell is a number in this style. */
    double parse(String written) {
        if (this == UNSETTLED) {
            double[] both = {POINT.parse(written), COMMA.parse(written)};
            return Double.isNaN(both[0]) ? both[1] : Double.isNaN(both[1]) || both[0] == both[1] ? both[0] : Double.NaN;
        }
        String cell = written.replace('\u2212', '-').replace('\u2013', '-');
        char mark = this == POINT ? '.' : ',';
        boolean plain = isPlain(cell, mark);
        if (cell.isEmpty()
                || !plain
                        && !(this == POINT ? WITH_POINT : WITH_COMMA)
                                .matcher(cell)
                                .matches()) {
            return Double.NaN;
        }
        try {
            return Double.parseDouble((plain ? cell : cell.replaceAll("[^-+eE\\d" + mark + "]", "")).replace(',', '.'));
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    /** Java's own parser would also take "1d", "0x1p3" and "Infinity". */
    private static boolean isPlain(String cell, char mark) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if ((c < '0' || c > '9') && c != mark && "+-eE".indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    String complaint(String cell) {
        if (this == UNSETTLED && !Double.isNaN(POINT.parse(cell) + COMMA.parse(cell))) {
            return "may have a decimal mark or a thousands separator. Say which mark is the decimal"
                    + " one: write (decimal = point) or (decimal = comma) after the file's"
                    + " path.";
        }
        return "is not a number. Write it as " + (this == COMMA ? "1234,5" : "1234.5") + " or leave the cell empty.";
    }

    private boolean hasGroups(String cell) {
        return cell.indexOf(',') >= 0 && !Double.isNaN(parse(cell));
    }

    private boolean isShownBy(String cell) {
        return !Double.isNaN(parse(cell)) && Double.isNaN((this == POINT ? COMMA : POINT).parse(cell));
    }

    /** In either style. */
    static boolean isNumber(String cell) {
        return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
    }
}

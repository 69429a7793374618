package org.tervo.data;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The marks that offices put after a number, or in its place. */
final class Marks {
    private static final Set<String> MISSING = Set.of(
            "",
            "NA",
            "N/A",
            "N.A.",
            "N.A",
            "#N/A",
            "#N/A N/A",
            "#NA",
            "#NV",
            "#N/D",
            "#N/B",
            "#HIÁNYZIK",
            "NAN",
            "ND",
            "N.D.",
            "N/D",
            "K.A.",
            "NO DATA",
            ":",
            "NULL",
            "NONE",
            "<NA>",
            "(NA)",
            "(D)",
            "[X]",
            "[C]",
            "[Z]",
            "\u2026");
    private static final int LONGEST_MARK = 9;

    /** Eurostat's flags, which come in this order. Units such as bn, m and eur must not pass for them. */
    private static final String LETTERS = "(?!bn$)(?=[a-z])b?c?d?e?f?i?n?p?r?s?u?z?";

    private static final Pattern FLAG =
            Pattern.compile("(?<=\\d)(?: " + LETTERS + "| ?\\*{1,3}| ?[(\\[][bepfrEPFR][)\\]]| \\d\\)| [EPR])$");
    private static final Pattern MISSING_WITH_FLAG = Pattern.compile("\\.+|: ?(?:[a-z]{1,4}|[a-z]{0,3}@[A-Z])");

    private Marks() {}

    /** A number in either style, or the mark of a missing one. */
    static boolean isValue(String cell) {
        return NumberStyle.isNumber(cell) || isMissing(cell);
    }

    static boolean isMissing(String cell) {
        return cell.length() <= LONGEST_MARK
                && (MISSING.contains(cell.toUpperCase(Locale.ROOT))
                        || (cell.startsWith(".") || cell.startsWith(":"))
                                && MISSING_WITH_FLAG.matcher(cell).matches());
    }

    /** {@code 12.5 p} without its flag. */
    static String unflagged(String cell) {
        return cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))
                ? cell
                : FLAG.matcher(cell).replaceFirst("");
    }
}

package org.tervo.data.sheets;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Knows which of a workbook's cell styles show a number as a date. */
final class DateStyles {
    /** ECMA-376's built-in formats that show a date. */
    private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]");

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");
    private static final Pattern DATE_FIELD = Pattern.compile("(?i)y|d|mmm");

    /** Excel counts a 29 February 1900 that never was. */
    private static final int FIRST_OF_MARCH_1900 = 61;

    private static final double AFTER_YEAR_9999 = 3e6;

    private final Map<String, Boolean> formats = new HashMap<>();
    private final BitSet dated = new BitSet();
    private int styles;

    void addFormat(String number, String code) {
        formats.putIfAbsent(
                number,
                DATE_FIELD.matcher(LITERALS.matcher(code).replaceAll("")).find());
    }

    /** Styles are numbered in the order in which they are added. */
    void addStyle(String format) {
        dated.set(
                styles++,
                formats.getOrDefault(format, BUILT_IN_DATE.matcher(format).matches()));
    }

    /** As an ISO date, if the style shows one. */
    Optional<String> date(int style, double days, boolean from1904) {
        if (!dated.get(style) || !(days >= 0 && days < AFTER_YEAR_9999)) {
            return Optional.empty();
        }
        LocalDate zero =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < FIRST_OF_MARCH_1900 ? 31 : 30);
        return Optional.of(zero.plusDays((long) days).toString());
    }
}

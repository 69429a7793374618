package org.tervo.data;

import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A year, quarter, month or observation number.
 *
 * @param ordinal counts periods from the start of year 0
 */
public record Period(Frequency frequency, int ordinal) {
    private static final Pattern PLAIN = Pattern.compile("([-+]?\\d{1,8})(?:\\.0+| \\[YR\\d{4}])?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{1,4})[-:./_ ]?([QqMm]) ?(\\d{1,2})");
    private static final Pattern YEAR_LAST = Pattern.compile("([QqMm])(\\d{1,2})[-/ ](\\d{4})");
    private static final Pattern ISO_MONTH = Pattern.compile("(\\d{4})[-/](\\d{2})");
    private static final Pattern NAMED_MONTH =
            Pattern.compile("(?:(\\d{4})[- ]?)?([A-Za-z]{3,9})\\.?(?:[- ]?(\\d{4}))?");

    /** The given part of a year, counted from 1, if the frequency has it. */
    public static Optional<Period> of(Frequency frequency, int year, int part) {
        return part >= 1 && part <= frequency.perYear()
                ? Optional.of(new Period(frequency, year * frequency.perYear() + part - 1))
                : Optional.empty();
    }

    /** Reads 1921, 2040Q1 and 2040M01, and the spellings 2040-Q1, Q1 2040 and 2040-01. */
    public static Optional<Period> parse(String text) {
        Matcher match = PLAIN.matcher(text);
        if (match.matches()) {
            return of(Frequency.PLAIN, Integer.parseInt(match.group(1)), 1);
        }
        if (match.usePattern(YEAR_FIRST).matches()) {
            return lettered(match.group(1), match.group(2), match.group(3));
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return lettered(match.group(3), match.group(1), match.group(2));
        }
        if (match.usePattern(NAMED_MONTH).matches() && match.group(1) == null != (match.group(3) == null)) {
            return Stream.of(Month.values())
                    .filter(month -> month.name().startsWith(match.group(2).toUpperCase(Locale.ROOT)))
                    .findFirst()
                    .flatMap(month -> of(
                            Frequency.MONTHLY,
                            Integer.parseInt(match.group(match.group(1) == null ? 3 : 1)),
                            month.getValue()));
        }
        return match.usePattern(ISO_MONTH).matches() ? lettered(match.group(1), "M", match.group(2)) : Optional.empty();
    }

    private static Optional<Period> lettered(String year, String letter, String part) {
        Frequency frequency = letter.equalsIgnoreCase("Q") ? Frequency.QUARTERLY : Frequency.MONTHLY;
        return of(frequency, Integer.parseInt(year), Integer.parseInt(part));
    }

    public Period plus(int periods) {
        return new Period(frequency, ordinal + periods);
    }

    /** The start of the period in years: 2040Q2 is 2040.25. */
    public double time() {
        return (double) ordinal / frequency.perYear();
    }

    @Override
    public String toString() {
        int year = Math.floorDiv(ordinal, frequency.perYear());
        int part = Math.floorMod(ordinal, frequency.perYear()) + 1;
        return switch (frequency) {
            case PLAIN -> Integer.toString(year);
            case QUARTERLY -> year + "Q" + part;
            case MONTHLY -> year + (part < 10 ? "M0" : "M") + part;
        };
    }
}

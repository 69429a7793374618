package org.tervo.data.calendar;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tervo.data.Frequency;
import org.tervo.data.Period;

/** Periods written as numbers, which only a whole column tells from plain ones. */
final class NumericPeriods {
    private static final String YEAR_AND_MONTH = "((?:1[89]|2[01])\\d\\d)(0[1-9]|1[0-2])";
    private static final Pattern COMPACT = Pattern.compile(YEAR_AND_MONTH + "(0[1-9]|[12]\\d|3[01])?");
    private static final Pattern FRACTIONAL = Pattern.compile("\\d{4}([.,]\\d+)?");

    /** In parts of a year. It admits months rounded to three decimals. */
    private static final double ROUNDING = 0.007;

    private NumericPeriods() {}

    /** Spells 204001, 20400131 and 2040.25 out. Other labels stay as they are. */
    static List<String> speltOut(List<String> labels) {
        boolean areCompact = labels.stream().anyMatch(COMPACT.asMatchPredicate());
        if (areCompact && labels.stream().allMatch(COMPACT.asMatchPredicate().or(PeriodSpelling::isYear))) {
            return labels.stream().map(NumericPeriods::withDashes).toList();
        }
        if (!labels.stream().allMatch(FRACTIONAL.asMatchPredicate())) {
            return labels;
        }
        double[] times = labels.stream()
                .mapToDouble(label -> Double.parseDouble(label.replace(',', '.')))
                .toArray();
        for (Frequency frequency : Frequency.values()) {
            int parts = frequency.perYear();
            if (Arrays.stream(times).allMatch(time -> Math.abs(time * parts - Math.rint(time * parts)) < ROUNDING)) {
                return Arrays.stream(times)
                        .mapToObj(time -> new Period(frequency, (int) Math.round(time * parts)).toString())
                        .toList();
            }
        }
        // A spreadsheet drops the zero of 2040.10, so 2040.1 is October beside 2040.09.
        boolean areMonths = labels.stream().allMatch(label -> label.matches("\\d{4}[.,](0[1-9]|1[0-2]?)"))
                && labels.stream().anyMatch(label -> label.charAt(5) == '0');
        return areMonths
                ? labels.stream()
                        .map(label -> label.substring(0, 4) + "M" + (label + "0").substring(5, 7))
                        .toList()
                : labels;
    }

    private static String withDashes(String label) {
        Matcher match = COMPACT.matcher(label);
        return match.matches() ? match.replaceFirst(match.group(3) == null ? "$1-$2" : "$1-$2-$3") : label;
    }
}

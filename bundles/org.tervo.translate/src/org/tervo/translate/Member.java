package org.tervo.translate;

import java.util.Optional;
import java.util.regex.Pattern;
import org.tervo.base.Numbers;
import org.tervo.data.Frequency;
import org.tervo.data.Period;

/**
 * An element of a set: a number, or a label.
 *
 * @param number NaN for a label
 */
public record Member(String label, double number) {
    private static final Pattern NUMERIC = Pattern.compile("-?(?:0|[1-9]\\d{0,14})(?:\\.\\d{0,14}[1-9])?");

    /** A label such as 1Q2 is more likely a code than a period. */
    private static final Pattern WITH_YEAR = Pattern.compile(".*\\d{4}.*");

    public static Member of(double number) {
        return new Member(
                number == (int) number ? Integer.toString((int) number) : Numbers.exact(number), number + 0.0);
    }

    /** A label that is a number as Tervo would write it is that number; a code such as 007 stays a label. */
    public static Member of(String label) {
        return new Member(label, NUMERIC.matcher(label).matches() ? Double.parseDouble(label) : Double.NaN);
    }

    /** As a number, a period is its time in years. */
    public static Member of(Period period) {
        return new Member(period.toString(), period.time());
    }

    public boolean isLabel() {
        return Double.isNaN(number);
    }

    /** The quarter or month that it is, or that its label spells as a table would. */
    public Optional<Period> period() {
        boolean mayBe =
                isLabel() ? WITH_YEAR.matcher(label).matches() : label.indexOf('Q') > 0 || label.indexOf('M') > 0;
        return mayBe ? Period.parse(label).filter(period -> period.frequency() != Frequency.PLAIN) : Optional.empty();
    }
}

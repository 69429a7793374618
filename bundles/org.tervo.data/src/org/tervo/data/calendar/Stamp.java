package org.tervo.data.calendar;

import java.time.LocalDate;
import org.tervo.data.Frequency;
import org.tervo.data.Period;

/**
 * A year, quarter, month or day, as a table gives it. Days count from 1970, the others as a {@link Period}'s ordinal.
 */
public record Stamp(Unit unit, int ordinal) {
    /** From the longest to the shortest. */
    public enum Unit {
        YEAR,
        QUARTER,
        MONTH,
        DAY;

        public static Unit of(Frequency frequency) {
            return values()[frequency.ordinal()];
        }

        /** Days have that of their months. */
        public Frequency frequency() {
            return this == DAY ? Frequency.MONTHLY : Frequency.values()[ordinal()];
        }
    }

    static Stamp of(Period period) {
        return new Stamp(Unit.of(period.frequency()), period.ordinal());
    }

    static Stamp of(LocalDate day) {
        return new Stamp(Unit.DAY, (int) day.toEpochDay());
    }

    /** The ordinal of the period that holds it, which must be no shorter. */
    public int in(Frequency frequency) {
        if (unit == Unit.DAY) {
            LocalDate day = LocalDate.ofEpochDay(ordinal);
            return (12 * day.getYear() + day.getMonthValue() - 1) / (12 / frequency.perYear());
        }
        return Math.floorDiv(ordinal, unit.frequency().perYear() / frequency.perYear());
    }

    /** The ordinal of the first stamp of a unit within a period. */
    public static int first(Unit unit, Period period) {
        int perYear = unit.frequency().perYear();
        int ordinal = period.ordinal() * (perYear / period.frequency().perYear());
        return unit == Unit.DAY
                ? (int) LocalDate.of(ordinal / 12, ordinal % 12 + 1, 1).toEpochDay()
                : ordinal;
    }

    @Override
    public String toString() {
        return unit == Unit.DAY
                ? LocalDate.ofEpochDay(ordinal).toString()
                : new Period(unit.frequency(), ordinal).toString();
    }
}

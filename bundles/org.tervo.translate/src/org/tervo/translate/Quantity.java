package org.tervo.translate;

import org.tervo.data.Frequency;

/**
 * A node, and what its number means on the calendar. The number of a quarter or a month is its start in years, so the
 * number alone does not tell what adding 1 to it should give.
 */
sealed interface Quantity {
    int node();

    /** An ordinary number. Years and observation numbers are such. */
    record Plain(int node) implements Quantity {}

    /** A quarter or a month. */
    record Dated(int node, Frequency frequency) implements Quantity {}

    /** The time from one quarter or month to another, in years. */
    record Span(int node, Frequency frequency) implements Quantity {}

    /**
     * The built-in {@code time} with something added. It is a trend in years, unless it meets a quarter or a month:
     * then what was added counts periods.
     */
    record Time(int node, int start, int added) implements Quantity {}
}

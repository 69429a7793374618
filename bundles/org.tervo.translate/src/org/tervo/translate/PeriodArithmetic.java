package org.tervo.translate;

import java.util.List;
import org.tervo.base.Numbers;
import org.tervo.data.Frequency;
import org.tervo.language.Places;
import org.tervo.math.expression.Graph;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.translate.Quantity.Dated;
import org.tervo.translate.Quantity.Plain;
import org.tervo.translate.Quantity.Span;
import org.tervo.translate.Quantity.Time;

/**
 * Sums and comparisons in which quarters or months take part. A period plus n is n periods later, and a period minus a
 * period is in years.
 *
 * <p>Sums are taken in periods and then divided, so that 2030M01 + 1 has the very bits of 2030M02. That is exact, since
 * (m / 12) * 12 is m in floating point for every whole m of this size.
 */
final class PeriodArithmetic {
    /** A number between these that is subtracted from a period is a year, as in t - 2030. */
    static final int FIRST_YEAR = 1500;

    static final int LAST_YEAR = 2500;

    private final Constants constants;
    private final Graph graph;

    PeriodArithmetic(Constants constants, Graph graph) {
        this.constants = constants;
        this.graph = graph;
    }

    /** Takes the sum's terms, and the node that adds their numbers as they are. */
    Quantity sum(Operation sum, List<Quantity> terms, int asNumbers) {
        Frequency frequency = null;
        int periodsLeft = 0;
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i) instanceof Dated dated) {
                if (frequency != null && frequency != dated.frequency()) {
                    return new Plain(asNumbers);
                }
                frequency = dated.frequency();
            }
            if (isPeriod(terms.get(i)) || isYear(sum, terms, i)) {
                periodsLeft += isSubtracted(sum, i) ? -1 : 1;
            }
        }
        if (frequency == null) {
            return periodsLeft == 1 ? trend(sum, terms, asNumbers) : new Plain(asNumbers);
        }
        if (periodsLeft == 1) {
            return new Dated(inYears(sum, terms, terms.size(), frequency), frequency);
        }
        return periodsLeft == 0 ? difference(sum, terms, frequency, asNumbers) : new Plain(asNumbers);
    }

    /** A quantity as it is read beside another, with which it is compared or can be exchanged. */
    Quantity beside(Quantity quantity, Quantity other) {
        if (quantity instanceof Time time && other instanceof Dated dated) {
            int perYear = graph.constant(dated.frequency().perYear());
            return new Dated(
                    time.added() == Graph.ZERO ? time.start() : graph.divide(inPeriods(time, perYear), perYear),
                    dated.frequency());
        }
        return quantity;
    }

    /** The meaning of a node that has the value of one of two quantities. */
    static Quantity either(int node, Quantity first, Quantity second) {
        return first instanceof Dated a && second instanceof Dated b && a.frequency() == b.frequency()
                ? new Dated(node, a.frequency())
                : new Plain(node);
    }

    /** In {@code time - begin >= 2}, the 2 is easily taken for periods. */
    void warnOfYears(Operation comparison, Quantity side, Quantity other) {
        if (side instanceof Span span
                && other instanceof Plain
                && other.node() != Graph.ZERO
                && graph.isConstant(other.node())
                && !isFraction(other.node())) {
            warn(
                    comparison,
                    "The difference of two periods is in years, not in "
                            + unit(span.frequency())
                            + "s. To count those, add to a period, as in time >= begin + 2.");
        }
    }

    private Quantity trend(Operation sum, List<Quantity> terms, int asNumbers) {
        int start = Graph.ZERO;
        int added = Graph.ZERO;
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i) instanceof Time time) {
                start = combine(sum, i, start, time.start());
                added = combine(sum, i, added, time.added());
            } else if (isInYears(terms.get(i))) {
                start = combine(sum, i, start, terms.get(i).node());
            } else {
                added = combine(sum, i, added, terms.get(i).node());
            }
        }
        return new Time(asNumbers, start, added);
    }

    /**
     * In {@code begin + 2 - time}, the 2 moves a period. In {@code a + b*x + time - begin} and in {@code time - begin +
     * 1}, the other terms are added to a trend.
     */
    private Quantity difference(Operation sum, List<Quantity> terms, Frequency frequency, int asNumbers) {
        int second = 1;
        while (!isPeriod(terms.get(second))
                && !isYear(sum, terms, second)
                && graph.isConstant(terms.get(second).node())) {
            second++;
        }
        if (!isPeriod(terms.get(0)) || !isPeriod(terms.get(second)) || !isSubtracted(sum, second)) {
            return new Plain(asNumbers);
        }
        int years = inYears(sum, terms, second + 1, frequency);
        if (second + 1 == terms.size()) {
            return new Span(years, frequency);
        }
        for (int i = second + 1; i < terms.size(); i++) {
            years = combine(sum, i, years, terms.get(i).node());
        }
        return new Plain(years);
    }

    /** The sum of the first terms, of which the ordinary numbers count periods. */
    private int inYears(Operation sum, List<Quantity> terms, int count, Frequency frequency) {
        int perYear = graph.constant(frequency.perYear());
        int periods = Graph.ZERO;
        for (int i = 0; i < count; i++) {
            Quantity term = terms.get(i);
            if (term instanceof Plain && isFraction(term.node())) {
                warn(
                        sum,
                        Numbers.brief(graph.valueOf(term.node()))
                                + " is not a whole number of "
                                + unit(frequency)
                                + "s, so it is read as years. A period plus 1 is the next "
                                + unit(frequency)
                                + ".");
            }
            int counted = isYear(sum, terms, i) ? graph.multiply(term.node(), perYear) : inPeriods(term, perYear);
            periods = combine(sum, i, periods, counted);
        }
        return graph.divide(periods, perYear);
    }

    private int inPeriods(Quantity term, int perYear) {
        if (term instanceof Time time) {
            return graph.add(graph.multiply(time.start(), perYear), time.added());
        }
        return isInYears(term) ? graph.multiply(term.node(), perYear) : term.node();
    }

    private boolean isInYears(Quantity term) {
        return !(term instanceof Plain) || isFraction(term.node());
    }

    private boolean isFraction(int node) {
        return graph.isConstant(node) && graph.valueOf(node) != Math.rint(graph.valueOf(node));
    }

    private boolean isYear(Operation sum, List<Quantity> terms, int position) {
        int node = terms.get(position).node();
        return terms.get(position) instanceof Plain
                && isSubtracted(sum, position)
                && graph.isConstant(node)
                && graph.valueOf(node) >= FIRST_YEAR
                && graph.valueOf(node) <= LAST_YEAR;
    }

    private static boolean isPeriod(Quantity term) {
        return term instanceof Dated || term instanceof Time;
    }

    private static boolean isSubtracted(Operation sum, int position) {
        return position > 0 && sum.getOperators().get(position - 1) == Operator.SUBTRACT;
    }

    private int combine(Operation sum, int position, int total, int term) {
        return isSubtracted(sum, position) ? graph.subtract(total, term) : graph.add(total, term);
    }

    private static String unit(Frequency frequency) {
        return frequency == Frequency.MONTHLY ? "month" : "quarter";
    }

    private void warn(Operation at, String message) {
        constants.warn(Places.of(at), message);
    }
}

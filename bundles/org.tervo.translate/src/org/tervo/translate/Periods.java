package org.tervo.translate;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.data.Frequency;
import org.tervo.data.Period;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.PeriodLiteral;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Statement;

/** Reads periods as written in a model, and holds them to the frequency of its data. */
public final class Periods {
    private static final int FARTHEST = 100_000_000;

    private Periods() {}

    /**
     * A range, or a single period.
     *
     * @throws InputException if it is neither
     */
    public static PeriodRange range(Expression written, Constants constants) {
        if (!(written instanceof Range range)) {
            return written instanceof Reference name
                            && name.getTarget() instanceof SetDeclaration set
                            && set.getIndices().isEmpty()
                            && set.getValue() instanceof Range named
                    ? range(named, constants)
                    : between(written, written, constants);
        }
        return between(range.getFirst(), range.getLast(), constants);
    }

    /** The periods of a set; none if its ends are computed and the last comes before the first. */
    static List<Member> members(Range range, Constants constants, Bindings bindings) {
        Period first = period(range.getFirst(), constants, bindings);
        Period last = period(range.getLast(), constants, bindings);
        boolean computed = !(range.getFirst() instanceof PeriodLiteral && range.getLast() instanceof PeriodLiteral);
        if (computed && first.frequency() == last.frequency() && last.ordinal() < first.ordinal()) {
            return List.of();
        }
        PeriodRange periods = between(first, last, range.getFirst(), range.getLast());
        return IntStream.rangeClosed(periods.first(), periods.last())
                .mapToObj(ordinal -> Member.of(new Period(periods.frequency(), ordinal)))
                .toList();
    }

    /**
     * The number of periods in a lag or a lead. A period there is refused, as it would be read as a lead of some 2000.
     */
    static int amount(Shift shift, Constants constants, Bindings bindings) {
        Member amount = constants.member(shift.getAmount(), bindings);
        boolean isYear = amount.number() >= PeriodArithmetic.FIRST_YEAR
                && amount.number() <= PeriodArithmetic.LAST_YEAR
                && !Places.of(shift).text().matches("(?s).*\\(\\s*\\+[^(]*");
        if (amount.period().isPresent() || isYear) {
            String fixed = "at(" + ExpressionPrinter.print(shift.getSeries()) + ", "
                    + ExpressionPrinter.print(shift.getAmount()) + ")";
            throw new InputException(
                    Places.of(shift),
                    "Round brackets after a series count periods from the current one. For its value in "
                            + amount.label() + ", write " + fixed + ".");
        }
        return amount.number() == (int) amount.number()
                ? (int) amount.number()
                : constants.whole(shift.getAmount(), bindings);
    }

    /** How many periods a year has: as in the data, or without data as in the periods that the model spells out. */
    static int seasons(Reference use, Constants constants) {
        Set<Frequency> found = new HashSet<>();
        constants.model().data().periods().ifPresent(data -> found.add(data.frequency()));
        for (Statement statement : found.isEmpty() ? constants.model().all(Statement.class) : List.<Statement>of()) {
            for (PeriodLiteral literal : Expressions.within(statement, PeriodLiteral.class)) {
                Period.parse(literal.getValue()).ifPresent(period -> found.add(period.frequency()));
            }
        }
        if (found.size() != 1 || found.contains(Frequency.PLAIN)) {
            throw new InputException(
                    Places.of(use),
                    "'season' is the quarter or the month of the year, so the model's periods must be all quarters or all months. For another cycle, write mod(time, 4).");
        }
        return found.iterator().next().perYear();
    }

    static Period period(Expression written, Constants constants, Bindings bindings) {
        Optional<Frequency> ofData = constants.model().data().periods().map(PeriodRange::frequency);
        Period period = read(written, constants, bindings, ofData.orElse(Frequency.PLAIN));
        if (ofData.isPresent() && ofData.get() != period.frequency()) {
            PeriodRange data = constants.model().data().periods().orElseThrow();
            throw new InputException(
                    Places.of(written),
                    period
                            + " is "
                            + period.frequency().adjective()
                            + ", but the data are "
                            + data.frequency().adjective()
                            + ". Write a period such as "
                            + data.label(data.first())
                            + ".");
        }
        return period;
    }

    private static PeriodRange between(Expression from, Expression to, Constants constants) {
        return between(period(from, constants, Bindings.NONE), period(to, constants, Bindings.NONE), from, to);
    }

    private static PeriodRange between(Period first, Period last, Expression from, Expression to) {
        if (first.frequency() != last.frequency()) {
            throw new InputException(
                    Places.of(to),
                    last
                            + " is "
                            + last.frequency().adjective()
                            + ", but "
                            + first
                            + " is "
                            + first.frequency().adjective()
                            + ".");
        }
        if (last.ordinal() < first.ordinal()) {
            throw new InputException(
                    Places.of(from), "These periods run backwards. Write " + last + ".." + first + ".");
        }
        return new PeriodRange(first.frequency(), first.ordinal(), last.ordinal());
    }

    private static Period read(Expression written, Constants constants, Bindings bindings, Frequency ofData) {
        if (written instanceof PeriodLiteral literal) {
            String[] parts = literal.getValue().split(":");
            Optional<Period> period = literal.getValue().matches("\\d{1,4}:\\d{1,3}")
                    ? Period.of(ofData, Integer.parseInt(parts[0]), Integer.parseInt(parts[1]))
                    : Period.parse(literal.getValue());
            return period.orElseThrow(() -> new InputException(
                    Places.of(literal),
                    "There is no period " + literal.getValue() + " in " + ofData.adjective() + " data."));
        }
        if (written instanceof Operation sum
                && Precedence.of(sum) == Precedence.SUM
                && countsFromPeriod(sum, constants, bindings)) {
            Period period = read(sum.getOperands().get(0), constants, bindings, ofData);
            for (int i = 1; i < sum.getOperands().size(); i++) {
                int periods = count(sum.getOperands().get(i), constants, bindings);
                period = period.plus(sum.getOperators().get(i - 1) == Operator.ADD ? periods : -periods);
            }
            return period;
        }
        return constants
                .member(written, bindings)
                .period()
                .orElseGet(() -> new Period(Frequency.PLAIN, count(written, constants, bindings)));
    }

    /** Where only a period can stand, what is added to one must be a count, however large. */
    private static boolean countsFromPeriod(Operation sum, Constants constants, Bindings bindings) {
        for (int i = 0; i < sum.getOperands().size(); i++) {
            if (constants.member(sum.getOperands().get(i), bindings).period().isPresent() != (i == 0)) {
                return false;
            }
        }
        return true;
    }

    private static int count(Expression written, Constants constants, Bindings bindings) {
        int count = constants.whole(written, bindings);
        if (Math.abs((long) count) >= FARTHEST) {
            throw new InputException(Places.of(written), "A period can have at most eight digits.");
        }
        return count;
    }
}

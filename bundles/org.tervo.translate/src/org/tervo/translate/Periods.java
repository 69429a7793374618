package org.tervo.translate;

import java.util.Optional;
import org.tervo.base.InputException;
import org.tervo.data.Frequency;
import org.tervo.data.Period;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.PeriodLiteral;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.core.Symbol;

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
            Optional<Expression> named = named(written, constants, SetDeclaration.class);
            return named.isPresent()
                    ? range(named.get(), constants)
                    : between(written, written, constants);
        }
        return between(range.getFirst(), range.getLast(), constants);
    }

    /** Whether it is a quarter or a month, written out, named or with some periods added. */
    static boolean isDated(Expression written, Constants constants) {
        return written instanceof PeriodLiteral
                || written instanceof Operation sum
                        && Precedence.of(sum) == Precedence.SUM
                        && isDated(sum.getOperands().get(0), constants)
                || named(written, constants, Parameter.class)
                        .filter(value -> isDated(value, constants))
                        .isPresent();
    }

    static Period period(Expression written, Constants constants) {
        Optional<Frequency> ofData = constants.model().data().periods().map(PeriodRange::frequency);
        Period period = read(written, constants, ofData.orElse(Frequency.PLAIN));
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
        Period first = period(from, constants);
        Period last = period(to, constants);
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
                    Places.of(from),
                    "These periods run backwards. Write " + last + ".." + first + ".");
        }
        return new PeriodRange(first.frequency(), first.ordinal(), last.ordinal());
    }

    private static Period read(Expression written, Constants constants, Frequency ofData) {
        if (written instanceof PeriodLiteral literal) {
            String[] parts = literal.getValue().split(":");
            Optional<Period> period =
                    literal.getValue().matches("\\d{1,4}:\\d{1,3}")
                            ? Period.of(
                                    ofData, Integer.parseInt(parts[0]), Integer.parseInt(parts[1]))
                            : Period.parse(literal.getValue());
            return period.orElseThrow(
                    () ->
                            new InputException(
                                    Places.of(literal),
                                    "There is no period "
                                            + literal.getValue()
                                            + " in "
                                            + ofData.adjective()
                                            + " data."));
        }
        Optional<Expression> named = named(written, constants, Parameter.class);
        if (named.isPresent()) {
            return read(named.get(), constants, ofData);
        }
        if (written instanceof Operation sum && Precedence.of(sum) == Precedence.SUM) {
            Period period = read(sum.getOperands().get(0), constants, ofData);
            for (int i = 1; i < sum.getOperands().size(); i++) {
                int periods = count(sum.getOperands().get(i), constants);
                period =
                        period.plus(
                                sum.getOperators().get(i - 1) == Operator.ADD ? periods : -periods);
            }
            return period;
        }
        return new Period(Frequency.PLAIN, count(written, constants));
    }

    private static int count(Expression written, Constants constants) {
        int count = constants.whole(written, Bindings.NONE);
        if (Math.abs((long) count) >= FARTHEST) {
            throw new InputException(Places.of(written), "A period can have at most eight digits.");
        }
        return count;
    }

    /** What a bare name stands for. It has been evaluated before, so it leads into no cycle. */
    private static Optional<Expression> named(
            Expression written, Constants constants, Class<? extends Symbol> kind) {
        if (written instanceof Reference reference
                && reference.getTarget() instanceof Symbol symbol
                && kind.isInstance(symbol)
                && symbol.getIndices().isEmpty()) {
            if (symbol instanceof SetDeclaration set) {
                return Optional.<Expression>of(set.getValue()).filter(Range.class::isInstance);
            }
            constants.number(written, Bindings.NONE);
            return constants.written(symbol);
        }
        return Optional.empty();
    }
}

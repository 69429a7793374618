package org.tervo.solver.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Numbers;
import org.tervo.base.Optionals;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Names;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Expression;
import org.tervo.model.core.ListLiteral;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.TextLiteral;
import org.tervo.translate.Bindings;
import org.tervo.translate.Constants;
import org.tervo.translate.Member;
import org.tervo.translate.Periods;

/** The values that an option can take. */
public interface OptionType<T> {
    /** Words that can follow "must be". */
    String description();

    /**
     * The value of what is written, or nothing if that is not of this type.
     *
     * @throws InputException if there is more to say about the fault
     */
    Optional<T> read(Expression written, Constants constants);

    /** Values to offer, as they would be written. */
    default List<String> proposals(LoadedModel model) {
        return List.of();
    }

    /** One of some words. */
    record Choice(List<String> words) implements OptionType<String> {
        public static Choice of(String... words) {
            return new Choice(List.of(words));
        }

        @Override
        public String description() {
            return Words.anyOf(words);
        }

        @Override
        public Optional<String> read(Expression written, Constants constants) {
            return word(written, null).filter(words::contains);
        }

        @Override
        public List<String> proposals(LoadedModel model) {
            return words;
        }
    }

    /** Yes or no. */
    record Flag() implements OptionType<Boolean> {
        @Override
        public String description() {
            return "true or false";
        }

        @Override
        public Optional<Boolean> read(Expression written, Constants constants) {
            return word(written, null)
                    .filter(word -> word.matches("true|false"))
                    .map(Boolean::valueOf);
        }

        @Override
        public List<String> proposals(LoadedModel model) {
            return List.of("true", "false");
        }
    }

    /** Any name, or a text in quotes. */
    record Name() implements OptionType<String> {
        @Override
        public String description() {
            return "a name";
        }

        @Override
        public Optional<String> read(Expression written, Constants constants) {
            return word(written, null);
        }
    }

    /** A whole number within bounds. */
    record Whole(int least, int most) implements OptionType<Integer> {
        @Override
        public String description() {
            return "a whole number from " + least + " to " + most;
        }

        @Override
        public Optional<Integer> read(Expression written, Constants constants) {
            return Optional.of(constants.whole(written, Bindings.NONE))
                    .filter(value -> value >= least && value <= most);
        }
    }

    /** A number within bounds. */
    record Real(double least, double most) implements OptionType<Double> {
        @Override
        public String description() {
            return "a number from " + Numbers.exact(least) + " to " + Numbers.exact(most);
        }

        @Override
        public Optional<Double> read(Expression written, Constants constants) {
            return Optional.of(constants.number(written, Bindings.NONE))
                    .filter(value -> value >= least && value <= most);
        }
    }

    /** A period or a range of them. */
    record PeriodSpan() implements OptionType<PeriodRange> {
        @Override
        public String description() {
            return "a range of periods";
        }

        @Override
        public Optional<PeriodRange> read(Expression written, Constants constants) {
            return Optional.of(Periods.range(written, constants));
        }

        @Override
        public List<String> proposals(LoadedModel model) {
            return model.data().periods().stream().map(PeriodRange::toString).toList();
        }
    }

    /** A list of expressions, or a range of whole numbers or periods. */
    record Items() implements OptionType<List<Expression>> {
        @Override
        public String description() {
            return "a list such as [1, 2]";
        }

        @Override
        public Optional<List<Expression>> read(Expression written, Constants constants) {
            List<Expression> items = new ArrayList<>();
            if (written instanceof ListLiteral list) {
                items.addAll(list.getItems());
            } else if (written instanceof Range) {
                for (Member member : constants.sets().members(written, Bindings.NONE)) {
                    items.add(literalOf(member));
                }
            }
            return items.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(items));
        }

        private static Expression literalOf(Member member) {
            return member.period().isPresent()
                    ? Expressions.period(member.label())
                    : Expressions.number(member.number());
        }
    }

    /** The name of a declaration of some type. A run must come earlier, and is run whenever this one is. */
    record Declared<D extends Declaration>(Class<D> type, String description) implements OptionType<D> {
        @Override
        public Optional<D> read(Expression written, Constants constants) {
            // One member of a family of parameters can be named too.
            String name = type == Adjustable.class && written instanceof Reference member
                    ? member.getName()
                    : Expressions.bareName(written).orElse("");
            Optional<D> found = constants.model().all(type).stream()
                    .takeWhile(candidate -> !EcoreUtil.isAncestor(candidate, written))
                    .filter(candidate -> candidate.getName().equals(name))
                    .findFirst();
            word(written, Optionals.orNull(found));
            return found;
        }

        @Override
        public List<String> proposals(LoadedModel model) {
            return model.all(type).stream()
                    .map(declaration -> Names.written(declaration.getName()))
                    .toList();
        }
    }

    /** Linking took a bare name for a symbol; only the option's type knows what it stands for. */
    private static Optional<String> word(Expression written, @Nullable Declaration meaning) {
        if (written instanceof Reference reference) {
            reference.setTarget(meaning);
        }
        return written instanceof TextLiteral text ? Optional.of(text.getValue()) : Expressions.bareName(written);
    }
}

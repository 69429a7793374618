package org.tervo.translate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Call;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Index;
import org.tervo.model.core.Membership;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Reference;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.core.Tuple;

/**
 * What can be asked of members by their place in a set: which comes before, which is next, and whether one is there.
 */
final class Labels {
    /**
     * A place in a set. It may lie outside, as that before the first member does.
     *
     * @param setName the set as it is written
     */
    record Located(Members set, int position, Expression setName) {
        boolean exists() {
            return position >= 0 && position < set.size();
        }

        Member member() {
            return set.get(position);
        }

        /** Numbers and periods have an order of their own. */
        boolean isLabel() {
            return !exists() || member().isLabel() && member().period().isEmpty();
        }
    }

    private final Constants constants;
    private final Sets sets;

    Labels(Constants constants, Sets sets) {
        this.constants = constants;
        this.sets = sets;
    }

    /** For an index, {@code first} and {@code last}, and for a label among them plus or minus a number; else null. */
    @Nullable
    Located locate(Expression expression, Bindings bindings) {
        if (expression instanceof Reference name
                && name.getTarget() instanceof Index index
                && name.getIndices().isEmpty()) {
            Bindings.Binding binding = bindings.of(index);
            Index owner = index.getSet() == null ? (Index) index.eContainer() : index;
            return new Located(binding.set(), binding.position(), owner.getSet());
        }
        if (expression instanceof Call call
                && (call.getFunction() == Function.FIRST || call.getFunction() == Function.LAST)) {
            return end(call, bindings);
        }
        if (expression instanceof Operation sum && Precedence.of(sum) == Precedence.SUM) {
            Located start = locate(sum.getOperands().get(0), bindings);
            return start != null && start.isLabel() ? stepped(start, sum, bindings) : null;
        }
        return null;
    }

    /** The fault of a place that holds no member. */
    static InputException outside(Expression written, Located place) {
        String set = ExpressionPrinter.print(place.setName());
        boolean before = place.position() < 0;
        String end = place.set().get(before ? 0 : place.set().size() - 1).label();
        return new InputException(
                Places.of(written),
                "Nothing comes " + (before ? "before " : "after ") + end + ", so " + ExpressionPrinter.print(written)
                        + " is no member of " + set + ". Treat that case apart, as in if(t == "
                        + (before ? "first(" : "last(") + set + "), ..., ...).");
    }

    /** One link of a comparison, if it is between labels. */
    Optional<Boolean> compare(Expression left, Operator operator, Expression right, Bindings bindings) {
        Located first = locate(left, bindings);
        Located second = locate(right, bindings);
        if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
            Optional<Boolean> same = same(first, second, right, bindings);
            return (same.isPresent() ? same : same(second, first, left, bindings))
                    .map(equal -> equal == (operator == Operator.EQUAL));
        }
        boolean ofLabels = first != null && first.isLabel() || second != null && second.isLabel();
        return ofLabels ? Optional.of(inOrder(left, operator, right, bindings)) : Optional.empty();
    }

    private boolean inOrder(Expression left, Operator operator, Expression right, Bindings bindings) {
        Located first = locate(left, bindings);
        Located second = locate(right, bindings);
        for (Located side : Stream.of(first, second).filter(Objects::nonNull).toList()) {
            Members order = side.set().order();
            OptionalInt a = order == null ? OptionalInt.empty() : placeIn(order, first, left, bindings);
            OptionalInt b = order == null ? OptionalInt.empty() : placeIn(order, second, right, bindings);
            if (a.isPresent() && b.isPresent()) {
                return holds(a.getAsInt(), operator, b.getAsInt());
            }
        }
        if (first != null && second == null && first.set().order() != null) {
            throw notIn(right, first, bindings);
        }
        if (second != null && first == null && second.set().order() != null) {
            throw notIn(left, second, bindings);
        }
        throw new InputException(
                Places.of(left),
                "No set puts these two labels in order. Compare their places in one, as in position(i, S) < position(j, S).");
    }

    boolean holds(Membership membership, Bindings bindings) {
        Members set = sets.set(membership.getSet(), bindings);
        Located place = locate(membership.getMember(), bindings);
        return (place == null || place.exists()) && find(membership.getMember(), set, bindings) >= 0;
    }

    /** Counted from 1. */
    int position(Call call, Bindings bindings) {
        Expression member = call.getArguments().get(0);
        Expression setName = call.getArguments().get(1);
        Members set = sets.set(setName, bindings);
        int position = find(member, set, bindings);
        if (position < 0) {
            throw notIn(member, new Located(set, 0, setName), bindings);
        }
        return position + 1;
    }

    private int find(Expression member, Members set, Bindings bindings) {
        List<Member> parts = sets.parts(member, bindings, sets::isLabelOfAnySet);
        if (parts.size() != set.width() && !set.isEmpty()) {
            throw new InputException(
                    Places.of(member),
                    "This has " + Words.count(parts.size(), "part") + ", but each member of the set has " + set.width()
                            + ".");
        }
        int position = set.positionOf(parts);
        for (Expression item : position >= 0
                ? List.<Expression>of()
                : member instanceof Tuple tuple ? tuple.getItems() : List.of(member)) {
            if (item instanceof Reference name && name.getTarget() == null && !sets.isLabelOfAnySet(name.getName())) {
                throw constants.unknown(name);
            }
        }
        return position;
    }

    private Located end(Call call, Bindings bindings) {
        Expression setName = call.getArguments().get(0);
        Members set = sets.set(setName, bindings);
        if (set.isEmpty()) {
            throw new InputException(
                    Places.of(call),
                    ExpressionPrinter.print(setName) + " is empty, so it has no "
                            + call.getFunction().getLiteral() + " member.");
        }
        return new Located(set, call.getFunction() == Function.FIRST ? 0 : set.size() - 1, setName);
    }

    private Located stepped(Located start, Operation sum, Bindings bindings) {
        Members order = start.set().order();
        if (order == null) {
            throw new InputException(
                    Places.of(sum),
                    "The parts of the members of " + ExpressionPrinter.print(start.setName())
                            + " have no order. Step from an index that runs over a set of single labels.");
        }
        long position = order == start.set()
                ? start.position()
                : order.positionOf(start.set().parts(start.position()));
        for (int i = 1; i < sum.getOperands().size(); i++) {
            long steps = constants.whole(sum.getOperands().get(i), bindings);
            position += sum.getOperators().get(i - 1) == Operator.ADD ? steps : -steps;
        }
        return new Located(
                order, (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, position)), start.setName());
    }

    private Optional<Boolean> same(
            @Nullable Located one, @Nullable Located other, Expression written, Bindings bindings) {
        if (one == null || !isOfLabels(one, other, written)) {
            return Optional.empty();
        }
        if (other != null) {
            return Optional.of(
                    one.exists() && other.exists()
                            ? one.member().equals(other.member())
                            : one.set() == other.set() && one.position() == other.position());
        }
        Member member = sets.member(written, bindings, one.set()::hasLabel);
        boolean known = one.set().hasLabel(member.label())
                || written instanceof Tuple
                || one.set().order() != one.set() && sets.isLabelOfAnySet(member.label());
        if (!known) {
            throw notIn(written, one, bindings);
        }
        return Optional.of(one.exists() && member.equals(one.member()));
    }

    /** A table's labels that spell periods are compared as periods, unless with another label. */
    private static boolean isOfLabels(Located one, @Nullable Located other, Expression written) {
        if (!one.exists() || one.member().period().isEmpty()) {
            return one.set().hasLabels();
        }
        if (other != null) {
            return other.isLabel();
        }
        boolean isLabel = written instanceof TextLiteral
                || written instanceof Reference name
                        && name.getTarget() == null
                        && !name.getName().equals(BuiltIns.TIME);
        return isLabel && one.set().hasLabels();
    }

    private OptionalInt placeIn(Members order, @Nullable Located place, Expression written, Bindings bindings) {
        if (place != null && (place.set() == order || !place.exists())) {
            return place.set() == order ? OptionalInt.of(place.position()) : OptionalInt.empty();
        }
        int position = order.positionOf(sets.parts(written, bindings, order::hasLabel));
        return position < 0 ? OptionalInt.empty() : OptionalInt.of(position);
    }

    private static boolean holds(int left, Operator operator, int right) {
        return switch (operator) {
            case LESS -> left < right;
            case LESS_OR_EQUAL -> left <= right;
            case GREATER -> left > right;
            default -> left >= right;
        };
    }

    private InputException notIn(Expression written, Located place, Bindings bindings) {
        String label = sets.member(written, bindings, place.set()::hasLabel).label();
        return new InputException(Spelling.unknown(
                Places.of(written),
                "'" + label + "' is not in " + ExpressionPrinter.print(place.setName()) + ".",
                label,
                place.set().stream().map(Member::label).toList()));
    }
}

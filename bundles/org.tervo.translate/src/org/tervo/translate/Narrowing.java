package org.tervo.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.InputException;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Index;
import org.tervo.model.core.Membership;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Tuple;

/**
 * Finds the members of an index's set that can pass a filter, without visiting the others. With it, the sum over
 * {@code (i, j) in Arc if i == n} costs as much as n has arcs, and so does that over {@code j in Node if (n, j) in
 * Arc}. The filter is still evaluated for each member that is found.
 */
final class Narrowing {
    private final Sets sets;
    private final List<Index> indices;
    private final List<Expression> conditions = new ArrayList<>();

    Narrowing(Sets sets, List<Index> indices, @Nullable Expression filter) {
        this.sets = sets;
        this.indices = indices;
        if (filter != null) {
            split(filter);
        }
    }

    /** Whether the number of combinations may be far below the product of the sets' sizes. */
    boolean mayApply() {
        return conditions.stream().anyMatch(Membership.class::isInstance)
                || !conditions.isEmpty()
                        && indices.stream().anyMatch(index -> !index.getParts().isEmpty());
    }

    /** The positions to visit for one of the indices, in rising order; null for all. Those before it are bound. */
    int @Nullable [] positions(int level, Members set, Bindings bindings) {
        int[] fewest = null;
        for (Expression condition : conditions) {
            int[] found = condition instanceof Membership membership
                    ? among(membership, level, set, bindings)
                    : equalTo((Operation) condition, level, set, bindings);
            if (found != null && (fewest == null || found.length < fewest.length)) {
                fewest = found;
            }
        }
        return fewest;
    }

    private void split(Expression condition) {
        if (condition instanceof Operation operation && Precedence.of(operation) == Precedence.AND) {
            operation.getOperands().forEach(this::split);
        } else if (condition instanceof Membership membership && membership.getMember() instanceof Tuple
                || condition instanceof Operation operation
                        && operation.getOperators().equals(List.of(Operator.EQUAL))) {
            conditions.add(condition);
        }
    }

    private int @Nullable [] equalTo(Operation equality, int level, Members set, Bindings bindings) {
        for (int side = 0; side < 2; side++) {
            int part = equality.getOperands().get(side) instanceof Reference name
                    ? indices.get(level).getParts().indexOf(name.getTarget())
                    : -1;
            Member wanted = part < 0 ? null : settled(equality.getOperands().get(1 - side), bindings);
            if (wanted != null) {
                return set.column(part).positionsOf(wanted);
            }
        }
        return null;
    }

    private int @Nullable [] among(Membership membership, int level, Members set, Bindings bindings) {
        List<Expression> items = ((Tuple) membership.getMember()).getItems();
        int own = -1;
        for (int part = 0; part < items.size(); part++) {
            if (items.get(part) instanceof Reference name && name.getTarget() == indices.get(level)) {
                own = part;
            }
        }
        if (own < 0
                || set.width() > 1
                || !(membership.getSet() instanceof Reference name)
                || !name.getIndices().isEmpty()) {
            return null;
        }
        Members tuples = sets.set(name, bindings);
        int[] rows = tuples.width() == items.size() ? rowsWith(items, tuples, bindings) : null;
        if (rows == null) {
            return null;
        }
        Members column = tuples.column(own);
        return Arrays.stream(rows)
                .map(row -> set.positionOf(List.of(column.get(row))))
                .filter(position -> position >= 0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** The fewest rows that agree with one of the items that are already settled. */
    private int @Nullable [] rowsWith(List<Expression> items, Members tuples, Bindings bindings) {
        int[] fewest = null;
        for (int part = 0; part < items.size(); part++) {
            Member wanted = settled(items.get(part), bindings);
            int[] rows = wanted == null ? null : tuples.column(part).positionsOf(wanted);
            if (rows != null && (fewest == null || rows.length < fewest.length)) {
                fewest = rows;
            }
        }
        return fewest;
    }

    /**
     * The member that an expression in the outer indices gives. A written label is left to the filter, which checks its
     * spelling.
     */
    private @Nullable Member settled(Expression expression, Bindings bindings) {
        List<Reference> names = Expressions.within(expression, Reference.class);
        if (names.isEmpty()) {
            return null;
        }
        for (Reference name : names) {
            if (name.getTarget() == null || name.getTarget() instanceof Index index && !bindings.has(index)) {
                return null;
            }
        }
        try {
            return names.stream().anyMatch(name -> name.getTarget() instanceof Index)
                    ? sets.member(expression, bindings, label -> false)
                    : null;
        } catch (InputException noMember) {
            // An earlier condition of the filter may guard against this; if not, the filter reports it.
            return null;
        }
    }
}

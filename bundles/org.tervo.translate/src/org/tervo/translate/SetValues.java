package org.tervo.translate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tervo.base.InputException;
import org.tervo.data.Table;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Call;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Index;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Range;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;
import org.tervo.model.core.SetBuilder;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.TextLiteral;

/** Evaluates each way to write a set. */
final class SetValues {
    /** A longer range makes its members on demand, so that refusing it needs no memory. */
    private static final int LARGEST_KEPT = 100_000;

    private final Constants constants;
    private final Sets sets;

    /** Sets that read no index. They may stand in a sum that is written out for each of many rows. */
    private final Map<Expression, Members> fixed = new HashMap<>();

    SetValues(Constants constants, Sets sets) {
        this.constants = constants;
        this.sets = sets;
    }

    /** What an index runs over. */
    Members of(Index index, Bindings bindings) {
        if (picksMember(index)) {
            return Members.ofRows(List.of(sets.parts(index.getSet(), bindings, sets::isLabelOfAnySet)));
        }
        Members set = sets.set(index.getSet(), bindings);
        int names = index.getParts().size();
        if (names > 0 && names != set.width() && !set.isEmpty()) {
            String advice = set.width() > 1
                    ? ""
                    : " A set of pairs is read with rows(\"table.csv\"(keys = [\"from\", \"to\"])).";
            String actual = "each member of " + ExpressionPrinter.print(index.getSet()) + " has " + set.width();
            throw new InputException(Places.of(index), "This names " + names + " parts, but " + actual + "." + advice);
        }
        return set;
    }

    /** Whether it is the Jan of {@code param cost[Jan] = 12} in a run's block. */
    static boolean picksMember(Index index) {
        return index.getName() == null
                && index.getParts().isEmpty()
                && index.eContainer() instanceof Parameter override
                && override.eContainer() instanceof Run
                && !Expressions.isSet(index.getSet());
    }

    Members of(Expression set, Bindings bindings) {
        Members known = fixed.get(set);
        if (known == null) {
            known = evaluate(set, bindings);
            if (Expressions.within(set, Reference.class).stream()
                    .noneMatch(use -> use.getTarget() instanceof Index index && bindings.has(index))) {
                fixed.put(set, known);
            }
        }
        return known;
    }

    private Members evaluate(Expression set, Bindings bindings) {
        if (set instanceof Range range) {
            return Members.of(range(range, bindings));
        }
        if (set instanceof SetLiteral literal) {
            return distinct(
                    set,
                    literal.getItems().stream()
                            .map(item -> sets.parts(item, bindings, label -> true))
                            .toList());
        }
        if (set instanceof SetBuilder builder) {
            return built(builder, bindings);
        }
        if (set instanceof Operation sum && Precedence.of(sum) == Precedence.SUM && Expressions.isSet(sum)) {
            return combined(sum, bindings);
        }
        if (set instanceof Call call
                && Expressions.isSet(call)
                && call.getArguments().get(0) instanceof TextLiteral path) {
            return ofTable(call, path);
        }
        throw new InputException(
                Places.of(set),
                "Expected a set, such as 1..12, {north, south}, rows(\"table.csv\") or the name of one.");
    }

    private Members ofTable(Call call, TextLiteral path) {
        Table table = constants.model().inputs().table(path);
        if (call.getFunction() == Function.COLUMNS) {
            return distinct(
                    call,
                    table.header().stream()
                            .skip(1)
                            .map(label -> List.of(Member.of(label)))
                            .toList());
        }
        // With keys, a table may have further ones, so that each member has many rows.
        List<List<String>> keys =
                table.options().selection().keys().isEmpty() ? table.rowKeys() : withoutRepeats(table.rowKeys());
        return distinct(
                call,
                keys.stream().map(row -> row.stream().map(Member::of).toList()).toList());
    }

    private static List<List<String>> withoutRepeats(List<List<String>> rows) {
        Map<String, List<String>> byLabel = new LinkedHashMap<>();
        rows.forEach(row -> byLabel.putIfAbsent(String.join("\0", row), row));
        return List.copyOf(byLabel.values());
    }

    private Members built(SetBuilder builder, Bindings outer) {
        List<Index> indices = builder.getIndices();
        List<List<Member>> rows = new ArrayList<>();
        sets.forEach(indices, builder.getFilter(), outer, bindings -> {
            if (builder.getFilter() == null || constants.number(builder.getFilter(), bindings) != 0) {
                rows.add(bindings.parts(indices));
            }
            if (rows.size() > Sets.LARGEST) {
                throw tooLarge(builder);
            }
        });
        Members members = Members.ofRows(rows);
        return indices.size() == 1
                ? members.inOrderOf(sets.set(indices.get(0).getSet(), outer).order())
                : members;
    }

    /** {@code A + B} is the union, and {@code A - B} the difference. */
    private Members combined(Operation sum, Bindings bindings) {
        Map<Object, List<Member>> rows = new LinkedHashMap<>();
        for (int i = 0; i < sum.getOperands().size(); i++) {
            Members set = sets.set(sum.getOperands().get(i), bindings);
            boolean adds = i == 0 || sum.getOperators().get(i - 1) == Operator.ADD;
            if (!rows.isEmpty()
                    && !set.isEmpty()
                    && rows.values().iterator().next().size() != set.width()) {
                throw unlike(sum.getOperands().get(i));
            }
            for (int position = 0; position < set.size(); position++) {
                constants.countStep(sum);
                List<Member> parts = set.parts(position);
                if (adds) {
                    rows.putIfAbsent(Members.keyOf(parts), parts);
                } else {
                    rows.remove(Members.keyOf(parts));
                }
            }
        }
        Members members = Members.ofRows(List.copyOf(rows.values()));
        return sum.getOperators().contains(Operator.ADD)
                ? members
                : members.inOrderOf(sets.set(sum.getOperands().get(0), bindings).order());
    }

    private List<Member> range(Range range, Bindings bindings) {
        if (constants.member(range.getFirst(), bindings).period().isPresent()) {
            return Periods.members(range, constants, bindings);
        }
        int first = constants.whole(range.getFirst(), bindings);
        if (constants.number(range.getLast(), bindings) - first >= Sets.LARGEST) {
            throw tooLarge(range);
        }
        int size = (int) Math.max(0, constants.whole(range.getLast(), bindings) - (long) first + 1);
        List<Member> members = new AbstractList<>() {
            @Override
            public Member get(int offset) {
                return Member.of(first + Objects.checkIndex(offset, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
        return size <= LARGEST_KEPT ? List.copyOf(members) : members;
    }

    private static Members distinct(Expression set, List<List<Member>> rows) {
        Set<String> seen = new HashSet<>();
        for (List<Member> row : rows) {
            if (row.size() != rows.get(0).size()) {
                throw unlike(set);
            }
            String label = Members.joined(row).label();
            if (!seen.add(label)) {
                throw new InputException(Places.of(set), "This set holds '" + label + "' twice.");
            }
        }
        return Members.ofRows(rows);
    }

    private static InputException unlike(Expression set) {
        return new InputException(Places.of(set), "All members of a set must have the same number of parts.");
    }

    private static InputException tooLarge(Expression set) {
        return new InputException(Places.of(set), "This set has more members than the limit of " + Sets.LARGEST + ".");
    }
}

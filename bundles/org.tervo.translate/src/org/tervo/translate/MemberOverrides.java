package org.tervo.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.language.Places;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Index;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Symbol;

/** Finds what a run sets for single members of families. */
final class MemberOverrides {
    /** A value, with the indices that it is written in and the places at which to read it if it is a list. */
    record Choice(Expression value, Bindings bindings, List<Bindings.Binding> positions) {}

    private final Constants constants;
    private final Overrides overrides;
    private final Map<Symbol, Map<String, Choice>> choices = new HashMap<>();

    MemberOverrides(Constants constants, Overrides overrides) {
        this.constants = constants;
        this.overrides = overrides;
    }

    @Nullable
    Choice of(Instance instance) {
        Expression single = overrides.members().get(instance.name());
        if (single != null) {
            return new Choice(single, instance.bindings(), List.of());
        }
        return overrides.partial().isEmpty() ? null : of(instance.symbol()).get(instance.name());
    }

    /** Throws an {@link InputException} if one names a member that is not there, or a family without values. */
    void check() {
        for (Parameter override : overrides.partial()) {
            Symbol symbol = constants.model().scope().linked(override.getName()).orElseThrow();
            if (constants.written(symbol).isEmpty()) {
                throw new InputException(
                        Places.ofName(override),
                        symbol.getName() + " has no values of its own, so a run must set all its members or none.");
            }
            of(symbol);
        }
    }

    private Map<String, Choice> of(Symbol symbol) {
        Map<String, Choice> known = choices.get(symbol);
        if (known != null) {
            return known;
        }
        Map<String, Choice> found = new HashMap<>();
        for (Parameter override : overrides.partial()) {
            if (override.getName().equals(symbol.getName())) {
                collect(override, symbol, found);
            }
        }
        choices.put(symbol, found);
        return found;
    }

    private void collect(Parameter override, Symbol symbol, Map<String, Choice> found) {
        // A set or a filter that reads the family itself, as in cost[t in Month if cost[t] > 10], sees the model's
        // values.
        List<Parameter> others = overrides.partial().stream()
                .filter(other -> !other.getName().equals(symbol.getName()))
                .toList();
        Constants before = Constants.afresh(
                constants.model(),
                new Overrides(overrides.settings(), others, overrides.members(), overrides.earlier()));
        Map<Object, String> names = new HashMap<>();
        before.sets()
                .instances(symbol)
                .forEach(instance -> names.put(Members.keyOf(instance.members()), instance.name()));
        List<Index> indices = override.getIndices();
        List<Index> running =
                indices.stream().filter(index -> !SetValues.picksMember(index)).toList();
        int[] count = {0};
        before.sets().forEach(indices, override.getFilter(), Bindings.NONE, bindings -> {
            if (override.getFilter() != null && before.number(override.getFilter(), bindings) == 0) {
                return;
            }
            List<Member> members = bindings.parts(indices);
            String name = names.get(Members.keyOf(members));
            if (name != null) {
                count[0]++;
                found.put(
                        name,
                        new Choice(
                                override.getValue(),
                                bindings,
                                running.stream().map(bindings::of).toList()));
            } else if (running.isEmpty() || !isSparse(symbol, members.size())) {
                String wanted = Instance.nameOf(symbol.getName(), members);
                throw new InputException(
                        Places.ofName(override),
                        "There is no " + wanted + " to override." + Spelling.hint(wanted, names.values()));
            }
        });
        if (count[0] == 0 && !names.isEmpty()) {
            constants.warn(Places.ofName(override), "This sets no member of " + symbol.getName() + ".");
        }
    }

    /** Whether a family lacks some combinations of its labels, which an override over whole sets may then pass over. */
    private static boolean isSparse(Symbol symbol, int parts) {
        return symbol.getFilter() != null || symbol.getIndices().size() < parts;
    }
}

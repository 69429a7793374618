package org.tervo.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.tervo.base.Families;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Index;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Run;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.Coefficient;

/**
 * Values that stand in for those written at parameters and coefficients.
 *
 * @param settings those for all members of a symbol
 * @param partial statements of a run's block that set some members of a family; they win over the settings, and a later
 *     one over an earlier
 * @param members values for single members by their names, which win over all others
 */
public record Overrides(
        Map<Symbol, Setting> settings, List<Parameter> partial, Map<String, Expression> members, EarlierRuns earlier) {
    public static final Overrides NONE = new Overrides(Map.of());

    public Overrides(Map<Symbol, Setting> settings) {
        this(settings, List.of(), Map.of(), EarlierRuns.NONE);
    }

    /**
     * One value.
     *
     * @param indices those that the value is written in; none if it needs none
     */
    public record Setting(List<Index> indices, Expression value) {}

    /** Those in the block of a run that has passed validation. */
    public static Overrides of(LoadedModel model, Run run) {
        Map<Symbol, Setting> whole = new HashMap<>();
        List<Parameter> partial = new ArrayList<>();
        for (Parameter override : Expressions.within(run, Parameter.class)) {
            Symbol symbol = model.scope().linked(override.getName()).orElseThrow();
            if (isPartial(override, symbol)) {
                partial.add(override);
            } else {
                whole.put(symbol, new Setting(List.copyOf(override.getIndices()), override.getValue()));
            }
        }
        return new Overrides(whole, partial, Map.of(), EarlierRuns.NONE);
    }

    /** Sets all members of a symbol, in place of whatever was set for any of them. */
    public Overrides with(Symbol symbol, List<Index> indices, Expression value) {
        Map<Symbol, Setting> more = new HashMap<>(settings);
        more.put(symbol, new Setting(List.copyOf(indices), value));
        Map<String, Expression> others = new HashMap<>(members);
        others.keySet().removeIf(member -> Families.holds(symbol.getName(), member));
        return new Overrides(
                more,
                partial.stream()
                        .filter(override -> !override.getName().equals(symbol.getName()))
                        .toList(),
                others,
                earlier);
    }

    /** Sets a parameter, or one member of it, by the name that results give it: {@code rate} or {@code cost[Jan]}. */
    public Overrides with(LoadedModel model, String name, Expression value) {
        Optional<Symbol> whole = model.scope().linked(name);
        if (whole.isPresent()) {
            return with(whole.get(), List.of(), value);
        }
        Map<String, Expression> more = new HashMap<>(members);
        more.put(name, value);
        return new Overrides(settings, partial, more, earlier);
    }

    public Overrides after(EarlierRuns runs) {
        return new Overrides(settings, partial, members, runs);
    }

    /** Without the values that read a result, which cannot be checked before it is there. */
    public Overrides withoutResults() {
        Map<Symbol, Setting> known = new HashMap<>(settings);
        known.values().removeIf(setting -> readsResult(setting.value()));
        return new Overrides(
                known,
                partial.stream().filter(override -> !readsResult(override)).toList(),
                members,
                earlier);
    }

    /** With further overrides, which give way to its own. */
    Overrides over(Overrides weaker) {
        Overrides all = weaker;
        for (Map.Entry<Symbol, Setting> own : settings.entrySet()) {
            all = all.with(
                    own.getKey(), own.getValue().indices(), own.getValue().value());
        }
        Map<String, Expression> single = new HashMap<>(all.members);
        single.putAll(members);
        return new Overrides(
                all.settings,
                Stream.concat(all.partial.stream(), partial.stream()).toList(),
                single,
                earlier);
    }

    private static boolean readsResult(EObject element) {
        return !Expressions.calls(element, Function.RESULT).isEmpty();
    }

    /** A family that has no values of its own can only be set as a whole. */
    private static boolean isPartial(Parameter override, Symbol symbol) {
        boolean hasValues = symbol instanceof Adjustable adjustable && adjustable.getValue() != null
                || symbol instanceof Coefficient coefficient && coefficient.getValue() != null;
        return hasValues && !override.getIndices().isEmpty()
                || override.getFilter() != null
                || override.getIndices().stream().anyMatch(SetValues::picksMember);
    }
}

package org.tervo.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.language.LoadedModel;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Index;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;

/** Values that stand in for those written at parameters and coefficients. */
public record Overrides(Map<Symbol, Setting> settings) {
    public static final Overrides NONE = new Overrides(Map.of());

    /**
     * One value.
     *
     * @param indices those that the value is written in; none if it needs none
     */
    public record Setting(List<Index> indices, Expression value) {}

    /** Those in the block of a run that has passed validation. */
    public static Overrides of(LoadedModel model, Run run) {
        Overrides overrides = NONE;
        for (Statement statement : run.getStatements()) {
            if (statement instanceof Parameter override) {
                overrides = overrides.with(
                        model.scope().linked(override.getName()).orElseThrow(),
                        override.getIndices(),
                        override.getValue());
            }
        }
        return overrides;
    }

    public Overrides with(Symbol symbol, List<Index> indices, Expression value) {
        Map<Symbol, Setting> more = new HashMap<>(settings);
        more.put(symbol, new Setting(List.copyOf(indices), value));
        return new Overrides(more);
    }
}

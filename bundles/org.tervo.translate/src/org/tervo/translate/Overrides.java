package org.tervo.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Index;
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

    public Overrides with(Symbol symbol, List<Index> indices, Expression value) {
        Map<Symbol, Setting> more = new HashMap<>(settings);
        more.put(symbol, new Setting(List.copyOf(indices), value));
        return new Overrides(more);
    }
}

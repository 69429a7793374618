package org.tervo.translate;

import java.util.List;
import java.util.stream.Collectors;
import org.tervo.model.core.Symbol;

/**
 * One member of a family of symbols, or a symbol without indices.
 *
 * @param name as results show it: {@code x} or {@code x[north,2]}
 */
public record Instance(Symbol symbol, String name, Bindings bindings) {
    List<Bindings.Binding> positions() {
        return symbol.getIndices().stream().map(bindings::of).toList();
    }

    /** One for each of its indices; for an index over pairs, one for each part. */
    public List<Member> members() {
        return bindings.parts(symbol.getIndices());
    }

    public static String nameOf(String symbol, List<Member> members) {
        return members.isEmpty()
                ? symbol
                : members.stream().map(Member::label).collect(Collectors.joining(",", symbol + "[", "]"));
    }
}

package org.tervo.formats.dynare;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.language.syntax.Token;

/** What the reader of a file is told about it. */
final class ModNotes {
    private final SourceText source;
    private final Diagnostics diagnostics;
    private final Map<String, Place> passedOver = new LinkedHashMap<>();
    private final Set<List<Object>> warned = new HashSet<>();

    ModNotes(SourceText source, Diagnostics diagnostics) {
        this.source = source;
        this.diagnostics = diagnostics;
    }

    Place place(Token at) {
        return source.place(at.offset(), at.length());
    }

    InputException fault(Token at, String message) {
        return new InputException(place(at), message);
    }

    /** Warns once, however many simulations the statement bears on. */
    void warn(Token at, String message) {
        if (warned.add(List.of(at.offset(), message))) {
            diagnostics.warning(place(at), message);
        }
    }

    void passOver(String what, Token at) {
        passedOver.putIfAbsent(what, place(at));
    }

    /** One warning names all that was passed over. */
    void reportPassedOver() {
        if (!passedOver.isEmpty()) {
            diagnostics.warning(
                    passedOver.values().iterator().next(),
                    "Passed over, as no result depends on them: " + String.join(", ", passedOver.keySet()) + ".");
        }
    }
}

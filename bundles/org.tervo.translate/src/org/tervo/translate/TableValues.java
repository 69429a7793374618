package org.tervo.translate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.base.Families;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.TextLiteral;

/** Looks parameters' values up in tables. */
final class TableValues {
    /** A table as one family reads it. */
    record Use(TextLiteral path, String family, int indices) {}

    private final Map<Use, TableLookup> lookups = new HashMap<>();

    double value(Constants constants, TextLiteral path, String name, List<Member> members) {
        String family = path.eContainer() instanceof Symbol symbol ? symbol.getName() : Families.of(name);
        Use use = new Use(path, family, members.size());
        TableLookup lookup = lookups.get(use);
        if (lookup == null) {
            lookup = new TableLookup(constants, use, members);
            lookups.put(use, lookup);
        }
        return lookup.value(name, members);
    }
}

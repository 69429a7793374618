package org.tervo.translate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Definition;

/** Notices a definition that needs itself. */
public final class Cycles {
    private static final int DEEPEST = 300;

    private final Set<String> open = new LinkedHashSet<>();

    public <T> T guard(String name, Declaration declaration, Supplier<T> evaluate) {
        if (open.size() >= DEEPEST) {
            throw new InputException(
                    Places.ofName(declaration),
                    name
                            + " is reached through more than "
                            + DEEPEST
                            + " other definitions. Declare each before its use.");
        }
        if (!open.add(name)) {
            List<String> through = open.stream()
                    .dropWhile(other -> !other.equals(name))
                    .skip(1)
                    .toList();
            String message = name
                    + " is defined by itself"
                    + (through.isEmpty() ? "" : ", through " + Words.all(through))
                    + "."
                    + (declaration instanceof Definition
                            ? " For a series that depends on itself, write an identity."
                            : "");
            throw new InputException(Places.ofName(declaration), message);
        }
        try {
            return evaluate.get();
        } finally {
            open.remove(name);
        }
    }
}

package org.tervo.ui.text;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.diagram.Readings;
import org.tervo.language.Roles;
import org.tervo.language.Scope;
import org.tervo.language.edit.Formulas;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Index;
import org.tervo.model.core.Symbol;

/** A declaration in a few lines, for hovers and tooltips. */
public final class Summary {
    private static final int MOST_FORMULA = 300;

    private Summary() {}

    public static String of(Declaration declaration, Readings readings) {
        String formula = declaration instanceof Symbol symbol && !(symbol instanceof Index) ? Formulas.of(symbol) : "";
        return Stream.of(
                        declaration.getName()
                                + ": "
                                + (Scope.isDataColumn(declaration) ? "column of the data" : Roles.bare(declaration)),
                        Formulas.description(declaration),
                        formula.length() > MOST_FORMULA ? formula.substring(0, MOST_FORMULA) + " ..." : formula,
                        declaration instanceof Symbol ? readings.describe(Scope.keyOf(declaration)) : "")
                .filter(part -> !part.isEmpty())
                .map(Summary::wrapped)
                .collect(Collectors.joining("\n"));
    }

    static String wrapped(String text) {
        return text.replaceAll("(?m)(?=.{91})(.{1,90}) ", "$1\n");
    }
}

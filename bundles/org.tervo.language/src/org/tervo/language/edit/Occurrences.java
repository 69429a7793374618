package org.tervo.language.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Optionals;
import org.tervo.base.Place;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.Scope;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Element;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;

/** Where a declaration's name stands. */
public final class Occurrences {
    private Occurrences() {}

    /** What the name at an offset of the root file declares or refers to. */
    public static Optional<Declaration> at(LoadedModel model, int offset) {
        for (Element element : Expressions.within(Optionals.orNull(statementAt(model, offset)), Element.class)) {
            if (element instanceof Reference reference && covers(Places.ofName(reference), offset)) {
                return Optional.ofNullable(reference.getTarget());
            }
            if (element instanceof Declaration declaration && covers(Places.ofName(declaration), offset)) {
                return Optional.of(meaning(model, declaration));
            }
        }
        return Optional.empty();
    }

    /** The top-level statement at an offset of the root file. */
    public static Optional<Statement> statementAt(LoadedModel model, int offset) {
        return model.root().getStatements().stream()
                .filter(statement -> covers(Places.of(statement), offset))
                .findFirst();
    }

    /** The declaration, if it is written, and all its uses, in all the model's files. */
    public static List<Place> of(LoadedModel model, Declaration declaration) {
        List<Place> places = new ArrayList<>();
        for (Statement statement : model.all(Statement.class)) {
            for (Element element : Expressions.within(statement, Element.class)) {
                if (element instanceof Reference reference && reference.getTarget() == declaration) {
                    places.add(Places.ofName(reference));
                } else if (element instanceof Declaration written && meaning(model, written) == declaration) {
                    places.add(Places.ofName(written));
                }
            }
        }
        return places;
    }

    /** Where to look for it: its name, or for a data column the header of its file. */
    public static Optional<Place> definition(LoadedModel model, Declaration declaration) {
        if (!Scope.isDataColumn(declaration)) {
            return Optional.of(Places.ofName(declaration));
        }
        return model.data().place(declaration.getName());
    }

    /** A run's {@code param} stands for the model's. */
    private static Declaration meaning(LoadedModel model, Declaration declaration) {
        return declaration.eContainer() instanceof Run && declaration instanceof Parameter
                ? ElementId.symbol(declaration.getName()).find(model).orElse(declaration)
                : declaration;
    }

    private static boolean covers(Place place, int offset) {
        return place.length() > 0 && offset >= place.offset() && offset <= place.offset() + place.length();
    }
}

package org.tervo.language.edit;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.Families;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Names;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Index;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Row;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.ColumnRename;
import org.tervo.model.econometric.SeriesFile;
import org.tervo.model.econometric.Variable;
import org.tervo.model.fit.DataColumn;
import org.tervo.model.investment.Capital;

/** Gives a declaration another name. No data file changes: its statement gets a {@code rename} instead. */
public final class Renaming {
    private Renaming() {}

    public static Gesture of(ElementId element, String name) {
        return model -> edits(model, element.editable(model), name.strip());
    }

    /** For the name at an offset, which may be an index. */
    public static Gesture at(int offset, String name) {
        return model -> {
            Declaration declaration =
                    Occurrences.at(model, offset).orElseThrow(() -> new Refusal("There is no name here."));
            Inlining.requireOwn(model, declaration);
            return edits(model, declaration, name.strip());
        };
    }

    /** For a model that imports the file in which the element is being renamed. */
    public static Gesture following(ElementId element, String name) {
        return model -> element.find(model)
                .map(declaration -> uses(model, declaration, name.strip()))
                .orElse(List.of());
    }

    private static List<TextEdit> edits(LoadedModel model, Declaration declaration, String name) {
        if (declaration instanceof Capital || declaration instanceof DataColumn) {
            throw new Refusal(
                    declaration instanceof Capital
                            ? "The capital has no other name."
                            : declaration.getName() + " is a column of the data. Rename it in the table's file.");
        }
        if (declaration == model.root().getDefaultRun()) {
            return RunEdits.add(name, ((Run) declaration).getTask()).edits(model);
        }
        for (Statement statement : model.all(Statement.class)) {
            if (statement.eResource() != model.resource()
                    && (reads(statement, declaration) || holdsColumn(model, statement, declaration))) {
                Inlining.requireOwn(model, statement);
            }
        }
        return uses(model, declaration, name);
    }

    private static List<TextEdit> uses(LoadedModel model, Declaration declaration, String name) {
        if (name.equals(declaration.getName())) {
            return List.of();
        }
        requireFree(model, declaration, name);
        List<TextEdit> edits = new ArrayList<>();
        Occurrences.of(model, declaration).stream()
                .filter(place -> place.source() == model.resource().source())
                .forEach(place -> edits.add(TextEdit.at(
                        place,
                        declaration instanceof Row row && row.isUnlabelled() && place.offset() == row.getNameOffset()
                                ? place.text() + " " + Names.written(name) + ":"
                                : Names.written(name))));
        for (SeriesFile file : Expressions.within(model.root(), SeriesFile.class)) {
            if (holdsColumn(model, file, declaration)) {
                edits.add(renameColumn(file, declaration.getName(), name));
            }
        }
        return edits;
    }

    /** A name that an index or a built-in has would change what other formulas mean. */
    private static void requireFree(LoadedModel model, Declaration declaration, String name) {
        if (name.isEmpty()) {
            throw new Refusal("A name cannot be empty.");
        }
        boolean taken = new ElementId(ElementId.of(declaration).space(), name)
                .find(model)
                .isPresent();
        if (declaration instanceof Symbol) {
            taken |= model.scope().symbolNames().contains(name);
            for (Statement statement : model.all(Statement.class)) {
                boolean concerned = !(declaration instanceof Index) || EcoreUtil.isAncestor(statement, declaration);
                taken |= concerned
                        && !(statement instanceof Run)
                        && Expressions.within(statement, Reference.class).stream()
                                .anyMatch(use -> use.getName().equals(name));
                taken |= concerned
                        && Expressions.within(statement, Index.class).stream()
                                .anyMatch(index -> name.equals(index.getName()));
            }
        }
        if (taken) {
            throw new Refusal("The name " + name + " is already in use.");
        }
    }

    private static boolean holdsColumn(LoadedModel model, Statement statement, Declaration declaration) {
        return declaration instanceof Variable
                && statement instanceof SeriesFile file
                && model.inputs().series(file).names().stream()
                        .anyMatch(column -> Families.holds(declaration.getName(), column));
    }

    private static TextEdit renameColumn(SeriesFile file, String old, String name) {
        for (ColumnRename rename : file.getRenames()) {
            if (rename.getName().equals(old)) {
                return TextEdit.at(Places.of(rename), Names.written(rename.getColumn()) + " as " + Names.written(name));
            }
        }
        return new TextEdit(
                ModelText.end(file),
                0,
                (file.getRenames().isEmpty() ? " rename " : ", ") + Names.written(old) + " as " + Names.written(name));
    }

    private static boolean reads(Statement statement, Declaration declaration) {
        return Expressions.within(statement, Reference.class).stream().anyMatch(use -> use.getTarget() == declaration);
    }
}

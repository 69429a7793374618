package org.tervo.language.edit;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.language.syntax.ModelKind;
import org.tervo.model.core.Model;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.Scenario;

/** Adds statements to a model. */
public final class Insertion {
    private Insertion() {}

    /** Puts lines after the last statement of a type; else before the scenarios and runs; else at the end. */
    public static Gesture of(Class<? extends Statement> like, String lines) {
        return model -> {
            ModelText text = ModelText.of(model);
            List<Statement> statements = model.root().getStatements();
            Optional<Statement> sibling =
                    statements.stream().filter(like::isInstance).reduce((earlier, later) -> later);
            Statement anchor = sibling.orElse(lastBeforeRuns(model.root(), like));
            int at = text.nextLineStart(ModelText.end(anchor));
            boolean apart = sibling.isEmpty() || anchor.getDescription() != null || lines.startsWith("#");
            String before = (text.lineStart(at) == at ? "" : "\n") + (apart ? "\n" : "");
            return List.of(new TextEdit(at, 0, text.withOwnNewlines(before + lines.stripTrailing() + "\n")));
        };
    }

    /** The model's own line if it has no such statement. A run goes after all. */
    private static Statement lastBeforeRuns(Model root, Class<? extends Statement> like) {
        Statement last = root;
        for (Statement statement : root.getStatements()) {
            if (like != Run.class && (statement instanceof Run || statement instanceof Scenario)) {
                break;
            }
            last = statement;
        }
        return last;
    }

    /** Declares names in the plainest way that the kind of model has. */
    public static Gesture ofUnknown(Collection<String> names) {
        return model -> of(
                        ModelKind.of(model.root()).plainDeclaration(),
                        names.stream()
                                .map(ModelKind.of(model.root())::declarationOf)
                                .collect(Collectors.joining("\n")))
                .edits(model);
    }

    /** The stem, or else the stem with the first number that makes it new. */
    public static String freeName(String stem, Collection<String> taken) {
        return Stream.iterate(1, count -> count + 1)
                .map(count -> count == 1 ? stem : stem + count)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }
}

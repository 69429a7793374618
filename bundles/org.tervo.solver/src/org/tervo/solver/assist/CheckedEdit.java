package org.tervo.solver.assist;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tervo.base.Diagnostic;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.edit.Gesture;
import org.tervo.language.edit.Insertion;
import org.tervo.language.edit.Refusal;
import org.tervo.language.edit.TextEdit;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.ModelKind;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Symbol;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Settings;

/** The edits of a gesture that leaves the model with no more errors than it had. */
public record CheckedEdit(List<TextEdit> edits, String text) {
    /**
     * Tries a gesture on a model that has been checked.
     *
     * @throws Refusal with the first new error; where names are unknown, it offers to declare them
     */
    public static CheckedEdit of(Gesture gesture, LoadedModel model, Installation installation) {
        List<TextEdit> edits = TextEdit.ordered(gesture.edits(model));
        String text = TextEdit.apply(model.resource().source().text(), edits);
        LoadedModel changed = installation.loader().load(new SourceText(model.file(), text));
        installation.prepare(changed, Settings.DEFAULT);
        if (!changed.isSound()
                || !gesture.isUnfinished()
                        && changed.diagnostics().errorCount()
                                > model.diagnostics().errorCount()) {
            Set<String> before = model.diagnostics().toList().stream()
                    .map(Diagnostic::message)
                    .collect(Collectors.toSet());
            List<Diagnostic> errors = changed.diagnostics().toList().stream()
                    .filter(Diagnostic::isError)
                    .toList();
            Diagnostic first = errors.stream()
                    .filter(error -> !before.contains(error.message()))
                    .findFirst()
                    .orElse(errors.get(0));
            Set<String> unknown = unknownNames(changed, errors);
            Refusal.Remedy remedy = unknown.isEmpty()
                    ? null
                    : new Refusal.Remedy(
                            ModelKind.of(model.root()).offerToDeclare(unknown),
                            Insertion.ofUnknown(unknown).and(gesture));
            throw new Refusal(first.message().replaceFirst(" (Add it to the data|Declare it with).*", ""), remedy);
        }
        return new CheckedEdit(edits, text);
    }

    /** The names that errors are about, if all are about names that nothing declares. */
    public static Set<String> unknownNames(LoadedModel model, List<Diagnostic> errors) {
        Map<Place, String> unlinked = new HashMap<>();
        for (Symbol symbol : model.all(Symbol.class)) {
            Expressions.within(symbol, Reference.class).stream()
                    .filter(use -> use.getTarget() == null && use.getIndices().isEmpty())
                    .forEach(use -> unlinked.put(Places.ofName(use), use.getName()));
        }
        return errors.stream().allMatch(error -> unlinked.containsKey(error.place()))
                ? errors.stream()
                        .map(error -> unlinked.getOrDefault(error.place(), ""))
                        .collect(Collectors.toCollection(LinkedHashSet::new))
                : Set.of();
    }
}

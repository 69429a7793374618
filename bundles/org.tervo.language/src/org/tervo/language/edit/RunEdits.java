package org.tervo.language.edit;

import java.util.List;
import java.util.Optional;
import org.tervo.language.Places;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.Names;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.Option;
import org.tervo.model.core.Run;

/** Adds runs and sets their options. */
public final class RunEdits {
    private RunEdits() {}

    public static Gesture add(String name, String task) {
        return Insertion.of(Run.class, "run " + Names.written(name) + " = " + Names.written(task));
    }

    /** An empty value takes the option out. */
    public static Gesture setOption(String runName, String option, String value) {
        return model -> {
            Run run = (Run) ElementId.run(runName).require(model);
            String setting = option + " = " + value.strip();
            if (run == model.root().getDefaultRun()) {
                return value.isBlank()
                        ? List.of()
                        : Insertion.of(Run.class, ModelPrinter.line(run) + "(" + setting + ")")
                                .edits(model);
            }
            ModelText text = ModelText.of(model);
            List<Option> options = run.getOptions();
            Optional<Option> written = options.stream()
                    .filter(each -> each.getName().equals(option))
                    .findFirst();
            if (value.isBlank()) {
                return written.map(each -> without(each, run, text)).orElse(List.of());
            }
            if (written.isPresent()) {
                int start = text.tokens(written.get().getOffset(), ModelText.end(written.get()))
                        .get(2)
                        .offset();
                return List.of(TextEdit.between(start, ModelText.end(written.get()), value.strip()));
            }
            if (!options.isEmpty()) {
                return List.of(new TextEdit(ModelText.end(options.get(options.size() - 1)), 0, ", " + setting));
            }
            List<Token> rest = text.tokens(run.getTaskOffset(), ModelText.end(run));
            boolean open = rest.size() > 1 && rest.get(1).is("(");
            return List.of(new TextEdit(rest.get(open ? 1 : 0).end(), 0, open ? setting : "(" + setting + ")"));
        };
    }

    /** An option's value as it is written; empty if it is not. */
    public static String option(Run run, String option) {
        return run.getOptions().stream()
                .filter(each -> each.getName().equals(option))
                .findFirst()
                .map(each ->
                        Places.of(each).text().replaceFirst("(?s)^.*?=\\s*", "").replaceAll("(#.*)?\\R\\s*", " "))
                .orElse("");
    }

    private static List<TextEdit> without(Option option, Run run, ModelText text) {
        List<Option> options = run.getOptions();
        if (options.size() == 1) {
            int close = text.tokens(ModelText.end(option), ModelText.end(run)).stream()
                    .filter(token -> token.is(")"))
                    .findFirst()
                    .orElseThrow()
                    .end();
            return List.of(TextEdit.between(
                    text.tokens(run.getTaskOffset(), close).get(0).end(), close, ""));
        }
        Pruning pruning = new Pruning(text);
        return pruning.keep(
                pruning.items(options, options.get(0).getOffset(), ModelText.end(options.get(options.size() - 1))),
                i -> options.get(i) != option);
    }
}

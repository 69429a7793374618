package org.tervo.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.RunResult;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Settings;
import picocli.CommandLine;

/** {@code tervo check}. */
@CommandLine.Command(name = "check", description = "Reports what is wrong with each file, and runs nothing.")
final class CheckCommand extends FileCommand {
    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = "Model files.")
    private List<String> files = new ArrayList<>();

    @CommandLine.Option(names = "--tables", description = "Also tells how each table was understood.")
    private boolean tables;

    CheckCommand(Installation installation, Terminal terminal) {
        super(installation, terminal);
    }

    @Override
    public Integer call() {
        return processAll(files);
    }

    @Override
    List<RunResult> process(LoadedModel model) {
        installation().prepare(model, Settings.DEFAULT);
        if (!isJson()) {
            accounts(model).forEach(this::print);
        }
        if (!isJson() && !model.diagnostics().hasErrors()) {
            terminal().out().println(model.file() + ": no errors");
        }
        return List.of();
    }

    @Override
    Map<String, List<String>> accounts(LoadedModel model) {
        return tables ? model.inputs().accounts() : Map.of();
    }

    private void print(String table, List<String> sentences) {
        terminal().out().println(table);
        sentences.forEach(sentence -> terminal().out().println("  " + sentence.replaceAll("\\p{Cc}", " ")));
    }
}

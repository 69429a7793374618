package org.tervo.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.tervo.base.Diagnostic;
import org.tervo.diagram.DiagramFile;
import org.tervo.language.LoadedModel;
import org.tervo.language.ReadFiles;
import org.tervo.model.results.Results;
import org.tervo.model.results.RunResult;
import org.tervo.solver.Statuses;
import org.tervo.solver.run.ResultsStore;

/**
 * One model after a build.
 *
 * @param name its path from the project's folder
 * @param solved the names of the runs that were carried out; the other results were up to date
 */
public record Built(String name, LoadedModel model, Results results, Set<String> solved) {
    public List<Diagnostic> diagnostics() {
        return model.diagnostics().toList();
    }

    public boolean hasErrors() {
        return model.diagnostics().hasErrors();
    }

    public List<RunResult> failures() {
        return results.getRuns().stream()
                .filter(run -> !Statuses.reachedGoal(run.getStatus()))
                .toList();
    }

    /** Whether this build carried the run out, rather than found it up to date. */
    public boolean hasSolved(RunResult run) {
        return solved.contains(run.getName());
    }

    public boolean passed() {
        return !hasErrors() && failures().isEmpty();
    }

    /** Makes the folder of a report, and refuses a file that one of the models needs. */
    static void makeWayFor(Path report, List<Built> models) throws IOException {
        Files.createDirectories(report.toAbsolutePath().getParent());
        ReadFiles inputs = new ReadFiles();
        models.forEach(built -> inputs.add(built.model()));
        inputs.requireNotRead(report);
        for (Built built : models) {
            for (Path stored : List.of(
                    new ResultsStore(built.model()).file(),
                    DiagramFile.of(built.model().file()).file())) {
                if (Files.exists(report) && Files.exists(stored) && Files.isSameFile(report, stored)) {
                    throw new IOException("it belongs to the model " + built.name());
                }
            }
        }
    }
}

package org.tervo.build;

import java.util.List;
import java.util.Set;
import org.tervo.base.Diagnostic;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.Results;
import org.tervo.model.results.RunResult;
import org.tervo.solver.Statuses;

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
}

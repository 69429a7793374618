package org.tervo.solver.program;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.Level;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.Results;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.program.chance.ProbabilitySolver;
import org.tervo.solver.program.convexity.ConvexitySolver;
import org.tervo.solver.program.search.SearchSolver;
import org.tervo.solver.program.solve.ProgramSolver;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Monitor;
import org.tervo.solver.run.Settings;

/** Solves programs whose statements stand between semicolons. */
public abstract class ProgramFixture {
    private final Installation installation = new Installation(
            List.of(new ProgramSolver(), new ProbabilitySolver(), new SearchSolver(), new ConvexitySolver()),
            List.of());

    private LoadedModel load(String statements) {
        return installation
                .loader()
                .load(new SourceText(Path.of("m.tervo"), "program M\n" + statements.replace(';', '\n')));
    }

    protected final RunResult attempt(String statements) {
        LoadedModel model = load(statements);
        Results results = installation.prepare(model, Settings.DEFAULT).run(Monitor.NONE);
        assertFalse(
                model.diagnostics().hasErrors(), model.diagnostics().toList().toString());
        return results.getRuns().get(results.getRuns().size() - 1);
    }

    protected final ProgramResult end(Status status, String statements) {
        RunResult result = attempt(statements);
        assertEquals(status, result.getStatus(), result.getMessage());
        return (ProgramResult) result;
    }

    protected final String firstFinding(String statements) {
        LoadedModel model = load(statements);
        installation.prepare(model, Settings.DEFAULT);
        return model.diagnostics().toList().get(0).message();
    }

    protected static Level level(ProgramResult result, String name) {
        return (Level) Stream.concat(result.getValues().stream(), result.getConstraints().stream())
                .filter(value -> value.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    protected static void assertMentions(String text, String pieces) {
        for (String piece : pieces.split("&")) {
            assertTrue(text.contains(piece.strip()), "'" + piece.strip() + "' is not in: " + text);
        }
    }
}

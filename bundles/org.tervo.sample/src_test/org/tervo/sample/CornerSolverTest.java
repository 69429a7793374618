package org.tervo.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Monitor;
import org.tervo.solver.run.Settings;

class CornerSolverTest {
    @Test
    void aKnapsackTakesTheTwoItemsThatFit() {
        Installation installation = new Installation(List.of(new CornerSolver()), List.of());
        String text = """
                program Knapsack
                var take[1..3] >= 0 <= 1
                constraint 5*take[1] + 4*take[2] + 3*take[3] <= 7
                maximize 9*take[1] + 6*take[2] + 5*take[3]
                run best = corners { expect take[1] == 0 }
                """;
        LoadedModel model = installation.loader().load(new SourceText(Path.of("m.tervo"), text));
        RunResult result = installation
                .prepare(model, Settings.DEFAULT)
                .run(Monitor.NONE)
                .getRuns()
                .get(0);
        assertEquals(Status.BEST_FOUND, result.getStatus(), result.getMessage());
        assertEquals(11, result.getMeasures().get(0).getValue());
    }
}

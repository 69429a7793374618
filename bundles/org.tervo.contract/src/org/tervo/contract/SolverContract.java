package org.tervo.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.Results;
import org.tervo.report.JsonReport;
import org.tervo.solver.Solver;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Monitor;
import org.tervo.solver.run.Settings;

/**
 * What every solver owes its users: the closed-form answer of a textbook model, and one status for it, whatever its
 * units, its starts and the order of its statements.
 *
 * <p>The system properties {@code contract.seed}, {@code contract.problems} (for each family) and
 * {@code contract.families} (a regular expression) turn the test into a longer hunt.
 */
public abstract class SolverContract {
    /** Each problem is written plainly, and then in so many other ways. */
    private static final int DISGUISES = 4;

    private static final int FAULTS_SHOWN = 2;

    /** The solver under test, and any others that its models' runs need. */
    protected abstract List<Solver> solvers();

    protected abstract List<Family> families();

    @TestFactory
    final List<DynamicTest> isRightInAnyUnitsAndOrderAndFromAnyStart(@TempDir Path folder) {
        List<DynamicTest> tests = new ArrayList<>();
        for (Family family : families()) {
            if (family.name().matches(System.getProperty("contract.families", ".*"))) {
                tests.add(DynamicTest.dynamicTest(family.name(), () -> hunt(family, folder)));
            }
        }
        return tests;
    }

    private void hunt(Family family, Path folder) throws IOException {
        SplittableRandom seeds = new SplittableRandom(
                Long.getLong("contract.seed", 1) + family.name().hashCode());
        int problems = Integer.getInteger("contract.problems", 4);
        List<String> faults = new ArrayList<>();
        for (int problem = 0; problem < problems; problem++) {
            faults.addAll(faultsOf(family, seeds.nextLong(), folder));
        }
        String count = "%s: %d faults in %d models, %d of them with a status on a wrong answer"
                .formatted(
                        family.name(),
                        faults.size(),
                        problems * (DISGUISES + 1),
                        faults.stream().filter(text -> text.contains("WRONG")).count());
        if (System.getProperty("contract.problems") != null) {
            System.out.println(count);
        }
        List<String> shown = faults.subList(0, Math.min(FAULTS_SHOWN, faults.size()));
        assertTrue(faults.isEmpty(), count + "\n" + String.join("\n", shown));
    }

    private List<String> faultsOf(Family family, long seed, Path folder) throws IOException {
        List<String> faults = new ArrayList<>();
        String agreed = "";
        for (int disguise = 0; disguise <= DISGUISES; disguise++) {
            Exercise exercise = family.writer().apply(new Draw(seed, disguise));
            String text = exercise.write(folder);
            JsonObject run = lastRun(new SourceText(folder.resolve("exercise.tervo"), text));
            String status = run.get("status").getAsString();
            Optional<String> fault = exercise.faultIn(run);
            if (fault.isEmpty() && agreed.isEmpty()) {
                agreed = status;
            } else if (fault.isEmpty() && !agreed.equals(status)) {
                fault = Optional.of("is " + status + ", but " + agreed + " in other units");
            }
            if (fault.isPresent()) {
                faults.add("This model " + fault.get() + "\n" + text + exercise.describeTables());
            }
        }
        return faults;
    }

    private JsonObject lastRun(SourceText source) {
        Installation installation = new Installation(solvers(), List.of());
        LoadedModel model = installation.loader().load(source);
        Results results = installation.prepare(model, Settings.DEFAULT).run(Monitor.NONE);
        StringWriter json = new StringWriter();
        JsonReport.printFile(new PrintWriter(json), "", "", model.diagnostics().toList(), results.getRuns());
        JsonObject file = JsonParser.parseString(json.toString()).getAsJsonObject();
        JsonObject last = new JsonObject();
        last.addProperty("status", "refused");
        last.add("message", file.get("diagnostics"));
        for (JsonElement run : file.getAsJsonObject("runs").asMap().values()) {
            last = run.getAsJsonObject();
        }
        return last;
    }
}

package org.tervo.solver.risk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Monitor;
import org.tervo.solver.run.Settings;

class RiskTest {
    private final Installation installation = new Installation(List.of(new RiskSolver()), List.of());

    @TempDir
    private Path folder;

    private LoadedModel load(String statements) {
        return installation
                .loader()
                .load(new SourceText(folder.resolve("m.tervo"), "investment M\n" + statements.replace(';', '\n')));
    }

    private AssessmentResult assessed(String statements) {
        LoadedModel model = load(statements);
        List<RunResult> runs =
                installation.prepare(model, Settings.DEFAULT).run(Monitor.NONE).getRuns();
        assertEquals(List.of(), model.diagnostics().toList());
        assertEquals(Status.OK, runs.get(0).getStatus(), runs.get(0).getMessage());
        return (AssessmentResult) runs.get(0);
    }

    private static double figure(AssessmentResult result, String name) {
        return result.getProspects().get(0).getFigures().stream()
                .filter(figure -> figure.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    @Test
    void dormanysUniformReturnUnderALogarithmHoweverItIsWritten() {
        for (String utility : List.of("log", "5 + 3*log(wealth)")) {
            AssessmentResult result =
                    assessed("capital 30; utility " + utility + "; prospect p ~ uniform(8, 18) price 10");
            assertEquals(6 - 84 * Math.log(15.0 / 14), figure(result, "absolute_risk"), 1e-12);
            assertEquals(114 * Math.log(19.0 / 15) - 24, figure(result, "expected_gain"), 1e-12);
            assertEquals(1.0 / 30, result.getMeasures().get(0).getValue(), 1e-15);
        }
    }

    /** The first is Dormány's formula 3; a quadratic's price is the mean less b - sqrt(b^2 - variance). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    capital 12; utility log; prospect p ~ discrete([-2, 8], [0.5, 0.5]) | 2
                    utility exponential(0.2); prospect p ~ normal(12, 3) | 11.1
                    utility exponential(-0.2); prospect p ~ normal(12, 3) | 12.9
                    capital 5; utility quadratic(10); prospect p ~ normal(7, 3) | 6
                    capital 0; utility quadratic(2); prospect p ~ triangular(0, 3, 6) | 2.58113883008419
                    utility linear; prospect p ~ lognormal(1, 2) after 10 rate 0.3 | 1
                    capital 3; utility -1/wealth; prospect p ~ discrete([-1, 3], [0.5, 0.5]) | 0
                    capital 30; utility log; prospect p ~ normal(4, 0) | 4
                    """)
    void fairPricesMatchTheirClosedForms(String statements, double price) {
        AssessmentResult result = assessed(statements);
        assertEquals(price, figure(result, "fair_price"), 1e-10);
        assertEquals(0.5, figure(result, "relative_risk"), 1e-10);
    }

    @Test
    void aSampleIsItsRowsAndTheBestComesFirst() throws IOException {
        Files.writeString(folder.resolve("s.csv"), "year,gain\n1,-4\n2,\n3,6\n");
        AssessmentResult result = assessed("capital 12; utility log; prospect dear ~ uniform(1, 2) price 5; prospect"
                + " past ~ sample(\"s.csv\", gain) price 0");
        assertEquals("past", result.getProspects().get(0).getName());
        assertEquals(0, figure(result, "fair_price"), 1e-12);
    }

    @Test
    void ruinAndAPassedPeakComeWithTheirProbabilities() {
        AssessmentResult ruin = assessed("capital 10; utility log; prospect p ~ uniform(0, 40) price 20");
        assertTrue(
                ruin.getMessage()
                        .contains("exhausts the capital, so that the utility is undefined, with probability 0.25"),
                ruin.getMessage());
        assertEquals(1, figure(ruin, "relative_risk"));
        assertEquals(10, figure(ruin, "fair_price"), 1e-9);
        assertTrue(assessed("capital 10; utility quadratic(40); prospect p ~ uniform(0, 40) price 5")
                .getMessage()
                .contains("peak, where more counts as worse, with probability 0.125"));
        assertEquals(
                List.of(),
                assessed("capital 30; utility log; prospect p ~ normal(20, 2) price 10 after 3 rate 0.05")
                        .getWarnings()
                        .stream()
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    utility log; prospect p ~ uniform(1, 2) | capital 30
                    capital 9; utility quadratic(5); prospect p ~ uniform(1, 2) | peak above the capital
                    capital 9; utility -wealth; prospect p ~ uniform(1, 2) | rise with wealth
                    utility linear; prospect p ~ discrete([1, 2], [0.5, 0.6]) | add up to 1.1
                    utility linear; prospect p ~ triangular(1, 5, 3) | rising order
                    utility linear; prospect p ~ uniform(1) | uniform(low, high)
                    """)
    void faultsAreNamed(String statements, String words) {
        LoadedModel model = load(statements);
        installation.prepare(model, Settings.DEFAULT);
        assertTrue(
                model.diagnostics().toList().get(0).message().contains(words),
                model.diagnostics().toList().toString());
    }
}

package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.HypothesisTest;

/** Errors and tests on Klein's data. The figures are gretl's, or else from the textbook's formulas in NumPy. */
class InferenceTest extends EstimationFixture {
    private static final String CONSUMPTION = "a4*(private_wages + public_wages)";

    private static void assertTest(double statistic, double probability, HypothesisTest test) {
        assertEquals(statistic, test.getValue(), 1e-6 * statistic, test.getName());
        assertEquals(probability, test.getProbability(), 1e-4 * probability, test.getName());
    }

    private EquationFit consumption(String clauses, String options) throws IOException {
        String model = clauses.isEmpty() ? KLEIN : KLEIN.replace(CONSUMPTION, CONSUMPTION + " { " + clauses + " }");
        return klein(model, options).getEquations().get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "ols, 0.0676125029, 0.0815958825",
        "tsls, 0.1233481081, 0.1666197123",
        "liml, 0.3574000007, 0.4951855214",
        "sur, 0.0735692601, 0.0795942111",
        "threesls, 0.1000669000, 0.1155110079"
    })
    void everyLeastSquaresMethodHasRobustErrors(String method, double white, double neweyWest) throws IOException {
        String options = "method = " + method + ", errors = ";
        assertEquals(white, estimate(klein(KLEIN, options + "white"), "a2").getStandardError(), 1e-8);
        assertEquals(
                neweyWest, estimate(klein(KLEIN, options + "newey_west"), "a2").getStandardError(), 1e-8);
    }

    @Test
    void theResidualTestsAndTheCriteriaAreThoseOfGretl() throws IOException {
        EstimationResult result = klein(KLEIN, "");
        assertEquals(64.2171379, statistic(result, "aic"), 1e-6);
        assertEquals(68.3952276, statistic(result, "bic"), 1e-6);
        List<HypothesisTest> tests = result.getEquations().get(0).getTests();
        assertTest(1.292166, 0.25565, tests.get(0));
        assertTest(8.37971303, 0.0387826417, tests.get(1));
        assertTest(0.564090022, 0.754239735, tests.get(2));
    }

    @Test
    void aDummyForOnePeriodGetsAWarningUnderRobustErrors() throws IOException {
        String model = "coefficient a5; " + KLEIN.replace(CONSUMPTION, CONSUMPTION + " + a5*(time == 1941)");
        assertEquals(List.of(), klein(model, "").getWarnings());
        assertMentions(klein(model, "errors = white").getWarnings().get(0), "consumption & period 1941 & too small");
    }

    @Test
    void instrumentsEnterTheTestOfAutocorrelation() throws IOException {
        assertEquals(
                1.0922222462, consumption("", "method = tsls").getTests().get(0).getValue(), 1e-7);
    }

    @Test
    void eachEndogenousRegressorHasAFirstStageAndAWeakOneIsNamed() throws IOException {
        EstimationResult result = klein(KLEIN, "method = tsls");
        List<HypothesisTest> stages = result.getEquations().get(0).getFirstStages();
        assertEquals(
                List.of("a2", "a4"),
                stages.stream().map(HypothesisTest::getName).toList());
        assertTest(2.92163094, 0.0496665489, stages.get(0));
        assertTest(38.9162856, 1.43443109e-7, stages.get(1));
        assertEquals(2.92163094, statistic(result, "first_stage_f"), 1e-7);
        assertMentions(result.getMessage(), "weak for a2, b2 and c2");
        assertTest(
                3.66147649,
                0.0236667743,
                consumption("", "method = tsls, errors = white")
                        .getFirstStages()
                        .get(0));
    }

    @Test
    void restrictionsAreTestedAloneAndTogether() throws IOException {
        List<HypothesisTest> tests =
                consumption("restrict a2 = a3; restrict a4 = 0.75", "").getRestrictions();
        assertEquals(
                List.of("a2 = a3", "a4 = 0.75", "all"),
                tests.stream().map(HypothesisTest::getName).toList());
        assertTest(0.392182147, 0.53947312, tests.get(0));
        assertTest(0.946128868, 0.407758485, tests.get(2));
        assertTest(
                0.647175559,
                0.432231396,
                consumption("restrict a2 = a3", "errors = white")
                        .getRestrictions()
                        .get(0));
    }

    @Test
    void aRestrictionThatIdentifiesTheEquationHasNoTestButSpoilsNoOther() throws IOException {
        List<HypothesisTest> tests = consumption("restrict a2 = a3", "").getRestrictions();
        String twice = "coefficient a5; "
                + KLEIN.replace(CONSUMPTION, CONSUMPTION + " + a5 { restrict a2 = a3; restrict a5 = a1 }");
        List<HypothesisTest> beside = klein(twice, "").getEquations().get(0).getRestrictions();
        assertEquals(tests.get(0).getValue(), beside.get(0).getValue(), 1e-9);
        assertTrue(Double.isNaN(beside.get(1).getValue()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tsls", "liml", "sur", "threesls", "fiml"})
    void theTestOfOneCoefficientIsItsSquaredTValue(String method) throws IOException {
        Estimate free = estimate(klein(KLEIN, "method = " + method), "a3");
        double t = free.getValue() / free.getStandardError();
        assertTest(
                t * t,
                free.getProbability(),
                consumption("restrict a3 = 0", "method = " + method)
                        .getRestrictions()
                        .get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    lags = 2                      | only with errors = newey_west
                    method = fiml, errors = white | only classical
                    coefficients = s              | names an estimation & simulate
                    """)
    void optionsThatDoNotGoTogetherAreDiagnostics(String options, String pieces) {
        assertMentions(
                firstError("coefficient a; equation y: y = a*x; run s = simulate; run r = estimate(" + options + ")"),
                pieces);
    }
}

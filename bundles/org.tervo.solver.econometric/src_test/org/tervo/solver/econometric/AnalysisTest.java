package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.Distribution;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.MultiplierResult;
import org.tervo.model.results.Results;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.StochasticResult;
import org.tervo.solver.run.ResultsStore;
import org.tervo.solver.run.Settings;

class AnalysisTest extends ModelFixture {
    private static final String WALK = "equation y: y = y(-1); run r = stochastic(over = 1..3, replicas = 4000, ";

    private static double[] multipliers(RunResult result, int index) {
        return ((MultiplierResult) result).getMultipliers().get(index).getValues();
    }

    private static Distribution first(RunResult result) {
        return ((StochasticResult) result).getDistributions().get(0);
    }

    @Test
    void aLeadIsTheModelsOwnFutureAndPastTheEndTheData() {
        assertPath(
                succeed("identity y: y = 0.5*y(+1) + x; run r = simulate(over = 0..2)"),
                "y",
                1 + 0.5 * (2 + 0.5 * 11),
                2 + 0.5 * 11,
                11);
        assertEquals(
                List.of("0", "1", "2"), ((SimulationResult) succeed("identity y: y = 0.5*y(+1) + x")).getPeriods());
        assertMentions(
                attempt("identity y: y = 0.5*y(+1) + x; run r = simulate(over = 0..3)")
                        .getMessage(),
                "In 3 & y(+1) & no value in 4");
    }

    /** With log utility and full depreciation, a fixed share of output is saved (Brock and Mirman, 1972). */
    @Test
    void aGrowthModelFollowsItsClosedFormFromFarBelowItsSteadyState() {
        RunResult result = succeed("identity k: k = k(-1)^0.3 - c; identity c: 1/c = 0.95*0.3*k^-0.7/c(+1);"
                + " scenario s { k = 0.2 in 0..81; c = 0.4 in 0..81; steady in 0..81; k"
                + " = 1e-9 in 0 }; run r = simulate(over = 1..80, scenario = s)");
        double capital = 1e-9;
        for (double simulated : series(result, "k").getValues()) {
            capital = 0.95 * 0.3 * Math.pow(capital, 0.3);
            assertEquals(capital, simulated, 1e-10);
        }
    }

    @Test
    void aVariableThatStandsOnlyAsALeadOrLagIsStillSolved() {
        assertPath(succeed("identity y: y(+1) + y(-1) = x; run r = simulate(over = 1..2)"), "y", 3 - 16, 2 - 10);
        assertMentions(
                attempt("identity y: y(+1) + y(-1) = x; run r = simulate(over = 1)")
                        .getMessage(),
                "do not determine y in 1");
    }

    @Test
    void aPathThatDoesNotExistSaysHowFarTheShockGot() {
        assertMentions(
                attempt("identity y: y^2 + 0.001*y(+1) = 100 - 100*x; run r = simulate(over = 1..2)")
                        .getMessage(),
                "No path over 1..2 & % of its size & equation y is off by");
    }

    @Test
    void aTargetAndAnExogenizedPeriodWorkUnderLeads() {
        RunResult result = succeed("identity y: y = 0.5*y(+1) + x; scenario s { exogenize y in 2; target y = 7"
                + " by x in 1 }; run r = simulate(over = 0..2, scenario = s)");
        assertPath(result, "y", 4.5, 7, 13);
        assertPath(result, "x", 1, 0.5, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    constant   | 16 16
                    linear     | 19 22
                    linear -1  | 15 14
                    growth 0.5 | 24 36
                    growth     | 19.692307692307693 24.236686390532544
                    seasonal 3 | 11 13
                    """)
    void aSeriesIsExtendedPastItsData(String method, String path) {
        assertPath(
                succeed("identity v: v = y; scenario s { extend y "
                        + method
                        + " }; run r = simulate(over = 4..5, scenario = s)"),
                "v",
                Stream.of(path.split(" ")).mapToDouble(Double::parseDouble).toArray());
    }

    @Test
    void anExtensionWithAnEndLengthensTheDefaultRange() {
        assertPath(
                succeed("identity v: v = x; scenario s { extend x linear to 5 }; run r = simulate(scenario = s)"),
                "v",
                1,
                2,
                3,
                4,
                5,
                6);
    }

    @Test
    void multipliersAreTheExactDerivativesAlongThePath() {
        String model = "identity y: y = 0.5*y(-1) + x^2; run r = multipliers(over = 1..2, by = [x, y]";
        assertArrayEquals(new double[] {4, 0, 2, 6}, multipliers(succeed(model + ")"), 0), 1e-13);
        assertArrayEquals(new double[] {1, 0, 0.5, 1}, multipliers(succeed(model + ")"), 1), 1e-13);
        assertArrayEquals(new double[] {4, 0, 0, 6}, multipliers(succeed(model + ", mode = static)"), 0), 1e-13);
        assertArrayEquals(
                new double[] {1, 0.5, 0, 1},
                multipliers(succeed("identity y: y = 0.5*y(+1) + x; run r = multipliers(over = 1..2, by = [x])"), 0),
                1e-13);
    }

    @Test
    void theSpreadOfARandomWalkGrowsWithTheRootOfTime() {
        Distribution walk = first(succeed(WALK + "sd = [2])"));
        assertArrayEquals(new double[] {2, 2 * Math.sqrt(2), 2 * Math.sqrt(3)}, walk.getDeviation(), 0.12);
        assertEquals(10, walk.getMean()[2], 0.2);
        assertEquals(10 - 1.6449 * 2, walk.getQuantiles()[0], 0.2);
    }

    /** The residuals are 1, 2 and 3. */
    @Test
    void thePoolIsCentredAndGivesBothKindsOfShockItsVariance() {
        Distribution drawn = first(succeed(WALK + "shocks = bootstrap, quantiles = [0, 1])"));
        assertArrayEquals(new double[] {9, 8, 7, 11, 12, 13}, drawn.getQuantiles(), 1e-12);
        assertEquals(Math.sqrt(2.0 / 3), drawn.getDeviation()[0], 0.03);
        assertEquals(Math.sqrt(2.0 / 3), first(succeed(WALK + "pool = 1..3)")).getDeviation()[0], 0.03);
    }

    @Test
    void shocksKeepTheCorrelationOfTheirResiduals() {
        for (String shocks : List.of("normal", "bootstrap")) {
            RunResult result = succeed("identity gap: gap = y - 2*x; equation y: y = 0; equation x: x ="
                    + " y(-1)*0; run r = stochastic(over = 1, pool = 1..3, replicas ="
                    + " 4000, shocks = "
                    + shocks
                    + ")");
            assertEquals(
                    Math.sqrt(2.0 / 9), first(result).getDeviation()[0], 0.03, "y - 2*x is 7, 7 and 8 in the pool");
        }
    }

    @Test
    void underLeadsNoShockIsForeseen() {
        assertEquals(
                1,
                first(succeed("equation y: y = 0.9*y(+1); run r = stochastic(over = 0..2," + " sd = [1])"))
                        .getDeviation()[0],
                0.08);
    }

    @Test
    void noDigitDependsOnTheNumberOfThreads() {
        String model = "equation y: log(y) = 0.5*log(v + y(-1)); identity v: v = sqrt(y); run r ="
                + " stochastic(over = 1..3, replicas = 130, sd = [0.3], seed = 5)";
        List<RunResult> results = IntStream.of(1, 2, 7)
                .mapToObj(threads -> runAll(load(model), new Settings(List.of(), Map.of(), 60, threads))
                        .getRuns()
                        .get(0))
                .toList();
        results.forEach(result -> assertArrayEquals(
                first(results.get(0)).getQuantiles(), first(result).getQuantiles()));
        assertNotEquals(
                first(results.get(0)).getMean()[0],
                first(succeed(model.replace("seed = 5", "seed = 6"))).getMean()[0]);
    }

    @Test
    void failedReplicasAreCountedAndExplained() {
        String model = "equation y: y = 1; identity v: v = log(y); run r = stochastic(over = 1..#, sd = [1])";
        RunResult result = succeed(model.replace("#", "1"));
        assertEquals(
                1000 * 0.1587,
                result.getMeasures().stream()
                        .filter(each -> each.getName().equals("failed_replicas"))
                        .findFirst()
                        .orElseThrow()
                        .getValue(),
                40);
        assertMentions(result.getWarnings().toString(), "replicas failed & log(y) is undefined");
        assertMentions(attempt(model.replace("#", "20")).getMessage(), "too many & log(y) is undefined");
    }

    @Test
    void theResultsOfEveryTaskComeBackFromTheirFile() throws IOException {
        LoadedModel model = load("coefficient a; equation y: y = a*x; run e = estimate; run s ="
                + " stochastic(coefficients = e, replicas = 9); run m ="
                + " multipliers(coefficients = e, by = [x])");
        Results results = runAll(model, Settings.DEFAULT);
        new ResultsStore(model).save(results);
        Results stored = new ResultsStore(model).load().orElseThrow();
        assertEquals(
                ((EstimationResult) results.getRuns().get(0))
                        .getCoefficients()
                        .get(0)
                        .getStandardError(),
                ((EstimationResult) stored.getRuns().get(0))
                        .getCoefficients()
                        .get(0)
                        .getStandardError());
        assertArrayEquals(
                first(results.getRuns().get(1)).getQuantiles(),
                first(stored.getRuns().get(1)).getQuantiles());
        assertArrayEquals(
                multipliers(results.getRuns().get(2), 0),
                multipliers(stored.getRuns().get(2), 0));
    }
}

package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.model.results.Accuracy;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SimulationResult;

/** Which periods and series an estimation uses. The figures are from gretl and NumPy. */
class SampleTest extends EstimationFixture {
    private static final String CORRECTION = """
            coefficient a, b, c, d, e
            equation long_run: log(consumption) = a + b*log(income)
            equation consumption: dlog(consumption) = c + d*dlog(income) + e*lag(log(consumption) - a - b*log(income))
            run first = estimate(equations = [long_run])
            run second = estimate(equations = [consumption], coefficients = first)
            """;

    /** Empties a column of Klein's data in the years that match. */
    private static String without(String table, int column, String years) {
        return table.replaceAll("(?m)^(" + years + "(?:,[^,\n]*){" + (column - 1) + "},)[^,\n]*", "$1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", over = 1921..1941"})
    void anEmptyCellCostsOnlyTheRowsThatReadIt(String over) throws IOException {
        write("d.csv", without(example("klein"), 5, "1930"));
        EstimationResult result = (EstimationResult) succeed(KLEIN.replaceAll("identity.*", "")
                + "run r = estimate(equations = [consumption], errors = newey_west, lags = 2" + over + ")");
        assertEquals(
                List.of("Equation consumption leaves out 1930..1931, as profits has no value in 1930."),
                result.getWarnings());
        assertEquals(List.of("1930", "1931"), result.getEquations().get(0).getGaps());
        assertEquals(0.1998082589, estimate(result, "a2").getValue(), 1e-9);
        assertEquals(0.1083890695, estimate(result, "a2").getStandardError(), 1e-9);
        assertEquals(1.2997038959, statistic(result, "durbin_watson"), 1e-8);
        assertEquals(
                1.5751309058, result.getEquations().get(0).getTests().get(0).getValue(), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ols", "tsls", "liml", "sur", "threesls", "fiml"})
    void seriesThatIdentitiesDefineNeedNoData(String method) throws IOException {
        double whole = estimate(klein(KLEIN, "method = " + method), "b4").getValue();
        String table = without(without(example("klein"), 4, "19\\d\\d"), 5, "19\\d\\d");
        write("d.csv", without(table, 6, "19(?!20)\\d\\d"));
        RunResult result = succeed(KLEIN + "run r = estimate(method = " + method + ")");
        assertEquals(whole, estimate(result, "b4").getValue(), 1e-8);
        assertMentions(result.getMessage(), "1921..1941 & Computed from identities: output, profits and capital");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sur", "threesls", "fiml"})
    void aSystemLeavesOutAPeriodWhereverItStands(String method) throws IOException {
        // 1940 moves to 1942, after a copy of 1939 for its lags. The two years between lack the trend.
        String last = "run r = estimate(method = " + method + ", over = 1921..1940)";
        write("d.csv", example("klein"));
        double expected = estimate(succeed(KLEIN + last), "b4").getValue();
        String[] lines = example("klein").split("\n");
        String repeated = lines[lines.length - 3].replaceFirst("1939", "1941").replaceFirst("[^,]*$", "");
        String moved = lines[lines.length - 2].replaceFirst("1940", "1942");
        lines[lines.length - 2] = lines[lines.length - 2].replaceFirst("[^,]*$", "");
        lines[lines.length - 1] = repeated + "\n" + moved;
        write("d.csv", String.join("\n", lines) + "\n");
        RunResult result = succeed(KLEIN + "run r = estimate(method = " + method + ")");
        assertEquals(expected, estimate(result, "b4").getValue(), 1e-7);
        assertMentions(result.getWarnings().get(0), "The system leaves out 1940..1941, as trend has no value");
    }

    @Test
    void aValueThatAnIdentityPutsAmongDataIsNamed() throws IOException {
        write("d.csv", without(example("klein"), 5, "1930"));
        RunResult result = succeed(KLEIN);
        assertEquals(16.236600, estimate(result, "a1").getValue(), 1e-6);
        assertMentions(result.getWarnings().get(0), "lack profits in 1930 & identity");
    }

    @Test
    void identitiesAreSolvedTogetherAndOneWithoutAValueIsNamed() {
        write("d.csv", "t,x,y\n1,-1,9\n2,1,4\n3,4,8\n4,9,12\n");
        RunResult result =
                succeed("coefficient a; equation y: y = a*u; identity u: u = v + sqrt(x); identity v: v = u/2");
        assertEquals(2, estimate(result, "a").getValue(), 1e-9);
        assertMentions(result.getWarnings().get(0), "cannot be computed & In 1");
    }

    @Test
    void aSeriesIsNeededOnlyWhereItsBranchApplies() {
        write("d.csv", "t,x,w,y\n1,1,,2\n2,2,,4\n3,,1,5\n4,,2,10\n");
        RunResult result = succeed("coefficient a, b; equation y { when time < 3: y = a*x; otherwise: y = b*w }");
        assertEquals(5, estimate(result, "b").getValue(), 1e-12);
    }

    @Test
    void theSecondStepHoldsTheEstimatesOfTheFirst() throws IOException {
        write("d.csv", example("correction"));
        RunResult result = succeed(CORRECTION);
        assertEquals(0.9204652717, estimate(result, "b").getValue(), 1e-9);
        assertEquals("first", estimate(result, "b").getHeldFrom());
        assertEquals(-0.3243305, estimate(result, "e").getValue(), 1e-8);
        assertEquals(119 - 3, statistic((EstimationResult) result, "degrees_of_freedom"));
    }

    @Test
    void fimlNamesALongRunRelationThatItCannotTake() throws IOException {
        write("d.csv", example("correction"));
        assertMentions(
                attempt(CORRECTION + "run r = estimate(method = fiml)").getMessage(),
                "equation long_run determines none");
    }

    @Test
    void aRestrictionMayReadHeldEstimates() {
        RunResult result = succeed("coefficient a, b; equation x: x = a; equation y: y = b { restrict b = 2*a }"
                + "; run one = estimate(equations = [x]); run two = estimate(coefficients = one)");
        assertEquals(5, estimate(result, "b").getValue(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"simulate(", "stochastic(replicas = 20, ", "multipliers(of = [consumption], by = [income], "})
    void aLongRunRelationStaysOutOfSimulations(String task) throws IOException {
        write("d.csv", example("correction"));
        RunResult result = succeed(CORRECTION + "run s = " + task + "coefficients = second, over = 1995Q2)");
        String[] lines = example("correction").split("\n");
        double[] before = logarithms(lines[1]);
        double gap = before[1] - 0.2610042964 - 0.9204652717 * before[0];
        double change = 0.002129990976 + 0.3507652792 * (logarithms(lines[2])[0] - before[0]) - 0.3243305 * gap;
        assertEquals(Math.exp(before[1] + change), series(result, "consumption").getValues()[0], 1e-6);
        assertEquals(1, ((SimulationResult) result).getSeries().size());
    }

    private static double[] logarithms(String line) {
        return Stream.of(line.split(","))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .map(Math::log)
                .toArray();
    }

    @Test
    void aSimulationIsHeldAgainstTheDataThatThereAre() {
        // The errors are -1, 2 and 4; the data change by 1, 2 and 3.
        SimulationResult result =
                (SimulationResult) succeed("equation y: y = 5*x; identity z: z = y; run r = simulate(over = 1..3)");
        assertEquals(1, result.getAccuracy().size());
        Accuracy accuracy = result.getAccuracy().get(0);
        assertEquals(Math.sqrt(7), accuracy.getRootMeanSquaredError(), 1e-12);
        assertEquals(7.0 / 3, accuracy.getMeanAbsoluteError(), 1e-12);
        assertEquals(5.0 / 3, accuracy.getMeanError(), 1e-12);
        assertEquals(Math.sqrt(21.0 / 14), accuracy.getTheilU(), 1e-12);
    }

    @Test
    void aPoolNeedsMorePeriodsThanEquations() {
        String model = "equation y: y = 5; equation x: x = 1; run r = stochastic(over = 3, replicas = 10, pool = ";
        assertMentions(succeed(model + "0..1)").getWarnings().get(0), "2 periods for 2 equations & at least 3");
        assertEquals(List.of(), succeed(model + "0..2)").getWarnings());
    }
}

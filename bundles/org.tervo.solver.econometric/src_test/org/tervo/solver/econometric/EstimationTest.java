package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;

/** Klein's figures are those of R's systemfit, gretl and Greene's textbook. The others are closed forms. */
class EstimationTest extends EstimationFixture {
    /** Forty periods of seeded x and w, and y by a rule in x, w and the period. */
    private void synthesise(ToDoubleFunction<double[][]> rule) {
        Random random = new Random(12);
        double[][] rows = new double[40][];
        StringBuilder csv = new StringBuilder("t,x,w,y\n");
        for (int t = 0; t < rows.length; t++) {
            rows[t] = new double[] {1 + 2 * random.nextDouble(), random.nextGaussian(), 0};
            int now = t;
            rows[t][2] = rule.applyAsDouble(IntStream.range(0, 4)
                    .mapToObj(lag -> rows[Math.max(0, now - lag)])
                    .toArray(double[][]::new));
            csv.append(t)
                    .append(',')
                    .append(rows[t][0])
                    .append(',')
                    .append(rows[t][1])
                    .append(',')
                    .append(rows[t][2])
                    .append('\n');
        }
        write("d.csv", csv.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "ols, 16.236600, 1.302698, -0.111795",
        "tsls, 16.554756, 1.467979, -0.157788",
        "liml, 17.147655, 1.840295, -0.168264",
        "sur, 15.980520, 1.168695, -0.125329",
        "threesls, 16.440790, 1.304549, -0.194848",
        "fiml, 18.34326, 2.48502, -0.148099"
    })
    void kleinsModelGivesThePublishedEstimates(String method, double constant, double error, double capital)
            throws IOException {
        EstimationResult result = klein(KLEIN, "method = " + method);
        assertEquals(constant, estimate(result, "a1").getValue(), 5e-5);
        assertEquals(error, estimate(result, "a1").getStandardError(), 5e-5);
        assertEquals(capital, estimate(result, "b4").getValue(), 1e-6);
        assertEquals("1921..1941", result.getEquations().get(0).getSample());
    }

    @Test
    void theStatisticsAreThoseOfGretl() throws IOException {
        EstimationResult result = klein(KLEIN, "break = 1931");
        assertEquals(0.981008, statistic(result, "r_squared"), 1e-6);
        assertEquals(1.367474, statistic(result, "durbin_watson"), 1e-6);
        assertEquals(2.39809, statistic(result, "chow_f"), 1e-5);
        assertEquals(0.1035, statistic(result, "chow_p"), 1e-4);
        assertEquals(0.0495, estimate(result, "a2").getProbability(), 1e-4);
    }

    @Test
    void aNonlinearFormOfTheSameModelGivesTheSameEstimates() throws IOException {
        for (String method : List.of("tsls", "liml", "threesls", "fiml")) {
            double linear = estimate(klein(KLEIN, "method = " + method), "a4").getValue();
            assertEquals(
                    linear,
                    Math.exp(estimate(klein(KLEIN.replace("a4*(", "exp(a4)*("), "method = " + method), "a4")
                            .getValue()),
                    1e-7,
                    method);
        }
    }

    @Test
    void aRestrictionGivesWhatItsSubstitutionGives() throws IOException {
        String equation = "coefficient a, b, c; equation investment: investment = a + b*profits + ";
        Estimate restricted = estimate(klein(equation + "c*profits(-1) { restrict 2*(b + c) = 2 }", ""), "b");
        Estimate substituted = estimate(klein(equation.replace(", c", "") + "(1 - b)*profits(-1)", ""), "b");
        assertEquals(substituted.getValue(), restricted.getValue(), 1e-12);
        assertEquals(substituted.getStandardError(), restricted.getStandardError(), 1e-12);
    }

    @Test
    void anAlmonLagFindsWeightsThatLieOnItsPolynomial() {
        synthesise(rows -> 3 * rows[0][0] + 2 * rows[1][0] + rows[2][0]);
        RunResult result =
                succeed("coefficient c[0..3]; equation y: y = sum(j in 0..3, c[j]*x(-j)) { almon c degree 1 far }");
        assertArrayEquals(
                new double[] {3, 2, 1, 0},
                IntStream.range(0, 4)
                        .mapToDouble(lag -> estimate(result, "c[" + lag + "]").getValue())
                        .toArray(),
                1e-10);
        assertEquals(40 - 3 - 1, statistic((EstimationResult) result, "degrees_of_freedom"));
    }

    @Test
    void autoregressiveErrorsAreIteratedUntilEachHalfStepRests() {
        synthesise(rows -> 2 * rows[0][0] + 0.6 * (rows[1][2] - 2 * rows[1][0]) + rows[0][1]);
        RunResult result = succeed("coefficient b, rho; equation y: y = b*x { ar rho }");
        double slope = estimate(result, "b").getValue();
        double rho = estimate(result, "rho").getValue();
        assertEquals(
                slope,
                estimate(succeed("coefficient b; equation y: y - " + rho + "*y(-1) = b*(x - " + rho + "*x(-1))"), "b")
                        .getValue(),
                1e-9);
        assertEquals(
                rho,
                estimate(succeed("coefficient r; let u = y - " + slope + "*x; equation y: u = r*u(-1)"), "r")
                        .getValue(),
                1e-9);
    }

    @Test
    void aPowerLawIsFoundWithoutStarts() {
        synthesise(rows -> 4 + 2.5 * Math.pow(rows[0][0], -1.5));
        RunResult result = succeed("coefficient a, b, c; equation y: y = a + b*x^c");
        assertEquals(-1.5, estimate(result, "c").getValue(), 1e-8);
    }

    @Test
    void aSharedCoefficientIsFittedToBothEquations() {
        write("d.csv", "t,y,z\n1,1,5\n2,3,7\n");
        assertEquals(
                4,
                estimate(succeed("coefficient m; equation y: y = m; equation z: z = m"), "m")
                        .getValue(),
                1e-12);
    }

    @Test
    void eachEquationTakesItsLongestSampleAndHasResidualsPastIt() {
        synthesise(rows -> rows[0][0] + rows[0][1]);
        EstimationResult result = (EstimationResult)
                succeed("coefficient a, b; equation y: y = a*x { sample 0..9 }; equation w: w = b*x(-3)");
        assertEquals("Estimated by ols: y over 0..9; w over 3..39.", result.getMessage());
        assertTrue(Arrays.stream(result.getEquations().get(0).getFitted()).allMatch(Double::isFinite));
    }

    @Test
    void aSimulationTakesTheEstimatesOfTheRunThatItNames() {
        assertPath(
                succeed("coefficient a; equation y: y = a; run e = estimate; run s = simulate(over"
                        + " = 1, coefficients = e)"),
                "y",
                12.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a + b*x + c*(2*x - 1) + d*w | ols                          | a, b and c are collinear
                    a + b*x + c*(x > 9) + d*w   | ols                          | c has no effect
                    a + b*x + c*w + d*x*w       | tsls, instruments = [1, x, 2*x] | under-identified & 4 coefficients & there are 2
                    a + b*x + c*w + d*x*w       | ols, over = 1..4             | 4 observations
                    a + b*x + c*w + d*x(-2)     | ols, over = 1..9             | In 1 & x(-2) & no value in -1
                    a + b*x + c*w + d*log(w)    | ols                          | log(w) is undefined
                    """)
    void whatCannotBeEstimatedIsNamed(String right, String options, String pieces) {
        synthesise(rows -> rows[0][0] * rows[1][1]);
        RunResult result = attempt(
                "coefficient a, b, c, d; equation y: y = " + right + "; run r = estimate(method = " + options + ")");
        assertEquals(Status.FAILED, result.getStatus());
        assertMentions(result.getMessage(), pieces);
    }

    @Test
    void aRestrictionThatIsNotLinearOrCannotHoldIsADiagnostic() {
        assertMentions(firstError("coefficient a, b; equation y: y = a + b*x { restrict a*b = 1 }"), "linear");
        assertMentions(
                firstError("coefficient a, b; equation y: y = a + b*x { restrict a = 1; restrict 2*a = 3 }"),
                "cannot hold");
    }
}

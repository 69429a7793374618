package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.model.results.UnitRootResult;
import org.tervo.model.results.UnitRootTest;

/** The figures are gretl's, whose probabilities come from MacKinnon's later and finer tables. */
class UnitRootTaskTest extends EstimationFixture {
    private static final String LONG_RUN = """
            coefficient a, b
            equation long_run: log(consumption) = a + b*log(income)
            run first = estimate
            """;

    private UnitRootTest test(String model, String options) {
        return ((UnitRootResult) succeed(model + "; run r = unit_root(" + options + ")"))
                .getTests()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    of = [log(consumption)], lags = 2          | 1.00936196 | 0.996802
                    of = [log(income)], lags = 3, trend = true | -1.9973084 | 0.602245
                    """)
    void theTestIsThatOfGretl(String options, double statistic, double probability) throws IOException {
        write("d.csv", example("correction"));
        UnitRootTest test = test("", options);
        assertEquals(statistic, test.getValue(), 1e-7);
        assertEquals(probability, test.getProbability(), 0.003);
    }

    @ParameterizedTest
    @ValueSource(strings = {"let gap", "identity gap: gap"})
    void anEstimatedResidualGetsEngleAndGrangersDistribution(String head) throws IOException {
        write("d.csv", example("correction"));
        UnitRootTest test = test(
                LONG_RUN + head + " = log(consumption) - a - b*log(income)",
                "of = [gap], lags = 1, coefficients = first");
        assertEquals(-3.89128418, test.getValue(), 1e-7);
        assertEquals(2, test.getVariables());
        assertEquals(0.010173, test.getProbability(), 2e-4);
    }

    @Test
    void theChosenLagsAreThoseOfTheProcess() {
        Random random = new Random(3);
        StringBuilder table = new StringBuilder("t,x\n");
        double[] changes = new double[2000];
        double level = 0;
        for (int t = 3; t < changes.length; t++) {
            changes[t] = 0.6 * changes[t - 3] + random.nextGaussian();
            level += changes[t];
            table.append(t).append(',').append(level).append('\n');
        }
        write("d.csv", table.toString());
        assertEquals(3, test("", "of = [x]").getLags());
    }

    @Test
    void aGapCostsOnlyThePeriodsThatReadIt() throws IOException {
        write("d.csv", example("correction").replaceFirst("2005Q1,[^,]*", "2005Q1,"));
        UnitRootResult result = (UnitRootResult) succeed("run r = unit_root(of = [income], lags = 1)");
        assertEquals(120 - 2 - 3, result.getTests().get(0).getObservations());
        assertMentions(result.getWarnings().get(0), "income has no value in 2005Q1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    of = [time]                                | no random part
                    of = [income], lags = 80                   | 39 observations & too few
                    of = [log(income - 500)]                   | In 1995Q1 & log
                    of = [income], over = 1990Q1..2000Q1       | outside the data
                    of = [consumption - b*income]              | coefficient b & coefficients = RUN
                    """)
    void whatCannotBeTestedIsNamed(String options, String pieces) throws IOException {
        write("d.csv", example("correction"));
        RunResult result = attempt(LONG_RUN + "run r = unit_root(" + options + ")");
        assertEquals(Status.FAILED, result.getStatus());
        assertMentions(result.getMessage(), pieces);
    }

    @Test
    void theSeriesMustBeNamed() {
        assertMentions(firstError("run r = unit_root"), "of = [");
        assertMentions(firstError("run r = unit_root(of = [3])"), "same in every period");
    }
}

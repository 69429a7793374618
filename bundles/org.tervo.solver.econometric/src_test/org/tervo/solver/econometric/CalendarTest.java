package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SweepResult;
import org.tervo.solver.run.Settings;

/** Periods in formulas, and headers that are spelt like a built-in name. */
class CalendarTest extends ModelFixture {
    private static final String QUARTERS = "t,x\n2040Q1,1\n2040Q2,1\n2040Q3,1\n2040Q4,1\n";
    private static final String COMMON =
            "param begin = 2040Q1, n = 2; param later = begin + 1; set Q = begin..begin + 3;"
                    + " param starts[1..2] = [2040Q1, 2040Q2]; param w[t in Q] = 4*(t - 2040);"
                    + " let next = time + 1; exogenous from = 2040Q2;";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    time >= begin + 2                        | 0 0 1 1
                    time >= n + begin                        | 0 0 1 1
                    time == later + 1                        | 0 0 1 0
                    time == starts[2] + n                    | 0 0 0 1
                    time == begin + x                        | 0 1 0 0
                    time == from + 1                         | 0 0 1 0
                    time - 1 == begin                        | 0 1 0 0
                    next == 2040Q4                           | 0 0 1 0
                    lag(time) + 2 == 2040Q4                  | 0 0 1 0
                    time == max(begin, later) + 1            | 0 0 1 0
                    time == if(x > 0, later, begin) + 1      | 0 0 1 0
                    time == later + (2040Q3 - begin)         | 0 0 0 1
                    begin + 1 <= time <= begin + 2           | 0 1 1 0
                    w[begin + 2] + w[later]                  | 3 3 3 3
                    sum(t in Q if t > begin, w[t - 1])       | 3 3 3 3
                    sum(t in Q, sum(s in begin..t - 1, 1))   | 6 6 6 6
                    time - begin                             | 0 0.25 0.5 0.75
                    time - begin + 1                         | 1 1.25 1.5 1.75
                    x + time - begin                         | 1 1.25 1.5 1.75
                    time - 2039                              | 1 1.25 1.5 1.75
                    time + 1 - 2040                          | 1 1.25 1.5 1.75
                    later - 2040                             | 0.25 0.25 0.25 0.25
                    begin + 2 - time                         | 0.5 0.25 0 -0.25
                    """)
    void sumsCountPeriodsAndDifferencesYears(String formula, String path) {
        write("d.csv", QUARTERS);
        assertPath(
                succeed(COMMON + "identity y: y = " + formula + "; run r = simulate(over = 2040Q1..2040Q4)"),
                "y",
                Arrays.stream(path.split(" ")).mapToDouble(Double::parseDouble).toArray());
    }

    @Test
    void aMonthPlusACountIsExactlyThatMonth() {
        write("d.csv", "t,x\n2000M01,1\n2000M02,1\n");
        Random random = new Random(1);
        StringBuilder sum = new StringBuilder("0");
        for (int i = 0; i < 200; i++) {
            int from = 12 * 1900 + random.nextInt(2400);
            int count = random.nextInt(1200) - 600;
            sum.append(" + (%s + (%d) == %s)".formatted(month(from), count, month(from + count)));
        }
        assertPath(succeed("identity y: y = " + sum), "y", 200, 200);
    }

    private static String month(int ordinal) {
        return ordinal / 12 + "M" + (ordinal % 12 + 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2040Q1..2040Q2", "[2040Q1, 2040Q1 + 1]", "[later - 1, later]"})
    void aSweptPeriodStaysAPeriod(String values) {
        write("d.csv", QUARTERS);
        RunResult result = succeed("param begin = 2040Q1, later = 2040Q2; identity y: y = time >= begin + 1;"
                + " run r = simulate(sweep = begin, values = "
                + values
                + ")");
        assertPath(((SweepResult) result).getPoints().get(1), "y", 0, 0, 1, 1);
    }

    @Test
    void theRowsOfATableArePeriodsInAnySpelling() {
        write("d.csv", QUARTERS);
        write("p.csv", "quarter,p\n2040-Q1,1\n2040-Q2,10\n2040-Q3,100\n");
        assertPath(
                succeed("set Q = rows(\"p.csv\"); param p[Q] = \"p.csv\"; identity y: y = sum(t in"
                        + " Q if t != 2040Q1, p[t - 1]) + sum(t in Q if t == \"2040-Q3\","
                        + " p[t])"),
                "y",
                111,
                111,
                111,
                111);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"time >= 2040Q1 + 0.5 | read as years", "time - 2040Q1 >= 2 | not in quarters"})
    void yearsThatMayBeTakenForPeriodsGetAWarning(String formula, String warning) {
        write("d.csv", QUARTERS);
        LoadedModel model = load("identity y: y = " + formula);
        runAll(model, Settings.DEFAULT);
        assertEquals(1, model.diagnostics().toList().size());
        assertMentions(model.diagnostics().toList().get(0).message(), warning);
    }

    @Test
    void aHeaderInCapitalsHidesABuiltInName() {
        write("d.csv", "t,PI,Time,EXP\n1,2,30,400\n2,3,40,500\n");
        assertPath(succeed("identity y: y = pi + time + exp(-1); run r = simulate(over = 2..2)"), "y", 443);
    }

    @Test
    void theColumnOfPeriodsAndAColumnReadByItsOwnSpellingHideNothing() {
        write("d.csv", "TIME,PI\n2040Q1,2\n2040Q2,3\n");
        assertPath(succeed("identity y: y = time + PI*cos(pi)"), "y", 2038, 2037.25);
    }
}

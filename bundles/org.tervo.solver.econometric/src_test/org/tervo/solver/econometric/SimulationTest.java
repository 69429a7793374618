package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SimulationResult;

/**
 * The data are x = 1, 2, 3, 4 and y = 10, 11, 13, 16 in the periods 0 to 3. Each answer is worked out from its formula.
 */
class SimulationTest extends ModelFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    identity y: y = 0.5*y(-1) + x                                        | 7 6.5 7.25
                    identity y: dlog(y) = log(2)                                         | 20 40 80
                    identity y: y^3 = (x + 1)^3                                          | 3 4 5
                    identity y: sqrt(y) = 0.01*x                                         | 0.0004 0.0009 0.0016
                    identity y: atan(y - x) = 0                                          | 2 3 4
                    identity y: y = movsum(x, 2) + movavg(x, 2) + diff(x^2)              | 7.5 12.5 17.5
                    identity y: y = -x^2 + 2^-1 + 2^3^0 + time                           | -0.5 -4.5 -10.5
                    identity y: y = 2*z + x; identity z: z = y - 1                       | 0 -1 -2
                    identity y: z = 2*x; identity z: y + z = 10                          | 6 4 2
                    identity y: y = max(5, z); identity z: z = 0.5*y + x                 | 5 6 8
                    identity y: y = if(x > 2, log(x - 2), 7)                             | 7 0 0.6931471805599453
                    identity y { when 2 < x <= 3: y = 1; when x > 2: y = 2 }             | 11 1 2
                    identity y { when x > 2: log(y) = 0; otherwise: y = 5 }              | 5 1 1
                    let twice = 2*x; identity y: y = twice(-1)                           | 2 4 6
                    exogenous q = 5; identity y: y = q + x                               | 7 8 9
                    coefficient r = 0.5; equation y: y = x { ar r }                      | 6.5 5.25 5.125
                    param w[i in 1..3] = if(i == 1, 1, 2*w[i - 1]); identity y: y = sum(i in 1..3, w[i]) | 7 7 7
                    set S = {a, b}; param w[S] = [1, 2]; identity v[s in S]: v[s] = w[s]*x + sum(o in S if o != s, v[o])/2; identity y: y = 3*v[a] | 16 24 32
                    identity y: y = x; scenario s { x *= 2 in 2..3; x += 1 in 3 }        | 2 6 9
                    identity y: y = x; scenario s { x = 2*x(-1) }                        | 2 4 8
                    identity y: log(y) = 0; scenario s { addfactor y = log(x) }          | 2 3 4
                    identity y: y = y(-1)/x; scenario s { track }                        | 11 13 16
                    identity y: y = y(-1); scenario b { track }; scenario s extends b { addfactor y += 1 in 2 } | 11 14 17
                    identity y: y = y(-1) + 1; scenario s { exogenize y in 2 }           | 11 13 14
                    identity y: y = y(-1) + x; scenario s { target y = 20 by x in 2 }    | 12 20 24
                    """)
    void solvesDynamically(String model, String path) {
        RunResult result = succeed(
                model + "; run r = simulate(over = 1..3" + (model.contains("scenario s") ? ", scenario = s)" : ")"));
        assertPath(
                result,
                "y",
                Stream.of(path.split(" ")).mapToDouble(Double::parseDouble).toArray());
    }

    @Test
    void aStaticRunTakesItsLagsFromTheData() {
        assertPath(
                succeed("identity y: y = 0.5*y(-1) + x; run r = simulate(over = 1..3, mode = static)"),
                "y",
                7,
                8.5,
                10.5);
    }

    @Test
    void gaussSeidelReachesTheSolutionEvenWhereItCreeps() {
        RunResult result = succeed("identity y: y = 0.99*z + x; identity z: z = y; run r = simulate(over ="
                + " 1..2, method = gauss_seidel)");
        assertArrayEquals(new double[] {200, 300}, series(result, "y").getValues(), 1e-7);
    }

    @Test
    void aFreedInstrumentIsReported() {
        assertPath(
                succeed("identity y: y = x; scenario s { target y = 9 by addfactor y in 2 }; run r"
                        + " = simulate(over = 1..2, scenario = s)"),
                "addfactor:y",
                0,
                6);
    }

    @Test
    void withoutARunItSimulatesAllThatTheDataAllow() {
        RunResult result = succeed("identity y: y = y(-2) + x");
        assertEquals("main", result.getName());
        assertEquals(List.of("2", "3"), ((SimulationResult) result).getPeriods());
    }

    @Test
    void parametersComeFromTablesByLabel() {
        write("w.csv", "sector,unused,b,a\nb,text,1,2\na,text,3,4\n");
        assertPath(
                succeed("set S = rows(\"w.csv\"); param w[S, S] = \"w.csv\"; identity y: y ="
                        + " 10*w[a, b] + w[b, a]; run r = simulate(over = 1)"),
                "y",
                32);
    }

    @Test
    void addFactorsComeFromAFile() {
        write("a.csv", "t,y\n2,0.5\n");
        assertPath(
                succeed("identity y: y = x; scenario s { addfactors \"a.csv\" }; run r ="
                        + " simulate(over = 1..2, scenario = s)"),
                "y",
                2,
                3.5);
    }

    @Test
    void quarterlyTimeCountsInYears() {
        write("d.csv", "t,x\n2040Q4,1\n2041Q1,1\n");
        assertPath(succeed("identity y: y = time + (time >= 2041Q1)"), "y", 2040.75, 2042);
    }

    @Test
    void periodsCanBeNamedAndCounted() {
        write("d.csv", "t,x\n2040Q4,1\n2041Q1,2\n2041Q2,3\n");
        assertPath(
                succeed("param start = 2040Q4; set Later = start + 1..2041Q2; identity y: y = x;"
                        + " run r = simulate(over = Later)"),
                "y",
                2,
                3);
    }

    @Test
    void aComparisonLinesTheBaselineUpByPeriod() {
        RunResult result = succeed("param p = 1; identity y: y = p*x; run a = simulate(over = 2..3); run b ="
                + " simulate(over = 1..3, compare = a) { param p = 2 }");
        assertPath(result, "y", 4, 6, 8);
        assertArrayEquals(new double[] {Double.NaN, 3, 4}, series(result, "y").getBaseline());
    }

    @Test
    void trackingReproducesTheDataOfRandomSimultaneousModels() {
        Random random = new Random(7);
        for (int trial = 0; trial < 30; trial++) {
            int size = 2 + random.nextInt(12);
            double[][] data = new double[4][];
            Arrays.setAll(data, row -> random.doubles(size, 1, 2).toArray());
            StringBuilder csv = new StringBuilder(
                    IntStream.range(0, size).mapToObj(i -> "v" + i).collect(Collectors.joining(",", "t,", "\n")));
            IntStream.range(0, 4).forEach(row -> csv.append(row)
                    .append(',')
                    .append(Arrays.toString(data[row]).replaceAll("[\\[\\] ]", ""))
                    .append('\n'));
            write("d.csv", csv.toString());
            String equations = IntStream.range(0, size)
                    .mapToObj(i -> "identity v%d: log(v%1$d) = 0.2*log(v%d) + 0.1*sqrt(v%d) + v%d(-1);"
                            .formatted(i, random.nextInt(size), random.nextInt(size), random.nextInt(size)))
                    .collect(Collectors.joining());
            // Moving the data after tracking leaves the solver a real distance to cover.
            RunResult result = succeed(equations
                    + "scenario s { track; v0 *= 1.5; v1 *= 0.5 }; run r ="
                    + " simulate(over = 1..3, scenario = s)");
            assertPath(result, "v0", data[1][0], data[2][0], data[3][0]);
        }
    }
}

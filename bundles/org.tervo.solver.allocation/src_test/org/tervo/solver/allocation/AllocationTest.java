package org.tervo.solver.allocation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Monitor;
import org.tervo.solver.run.Settings;

class AllocationTest {
    private static final String TWO = "member x = 1; member y = 4;";
    private final Installation installation = new Installation(List.of(new AllocationSolver()), List.of());

    @TempDir
    private Path folder;

    private LoadedModel load(String statements) {
        return installation
                .loader()
                .load(new SourceText(folder.resolve("m.tervo"), "allocation M\n" + statements.replace(';', '\n')));
    }

    private AllocationResult divided(String statements) {
        LoadedModel model = load(statements);
        List<RunResult> runs =
                installation.prepare(model, Settings.DEFAULT).run(Monitor.NONE).getRuns();
        assertEquals(List.of(), model.diagnostics().toList());
        assertEquals(Status.OK, runs.get(0).getStatus(), runs.get(0).getMessage());
        return (AllocationResult) runs.get(0);
    }

    private double[] rational(String members, String function) {
        return divided(members + "cost " + function + "; run r = allocate(rules = [aumann_shapley])")
                .getDivisions()
                .get(0)
                .getShares();
    }

    /** It never falls as any of its arguments rises. */
    private static String rising(Random random, String... arguments) {
        List<String> forms = List.of("sqrt(%s)", "max(0, %s - 1)", "(%s)^2", "log(1 + %s)", "min(%s, 2)", "(%s)^0.3");
        List<String> terms = new ArrayList<>();
        for (int term = 0; term < 3; term++) {
            String form = forms.get(random.nextInt(forms.size()));
            String operator = random.nextInt(4) == 0 ? "*" : " + ";
            List<String> weighted = Stream.of(arguments)
                    .map(argument -> random.nextDouble() + "*" + argument)
                    .toList();
            terms.add(form.formatted(String.join(operator, weighted)));
        }
        return String.join(" + ", terms);
    }

    @Test
    void theFourAxiomsHold() {
        Random random = new Random(1);
        for (int trial = 0; trial < 25; trial++) {
            double[] quantities = random.doubles(3, 0.2, 3).toArray();
            String members = "member a = " + quantities[0] + ", b = " + quantities[1] + ", c = " + quantities[2] + ";";
            String first = rising(random, "a", "b", "c");
            String second = rising(random, "(a + 2*b)", "c");
            AllocationResult whole = divided(members + "cost " + first + " + " + second);
            double[] shares = whole.getDivisions().get(0).getShares();
            double total = whole.getMeasures().get(0).getValue();
            whole.getDivisions()
                    .forEach(division -> assertEquals(
                            total, Arrays.stream(division.getShares()).sum(), 1e-10 * total, "full division"));
            double[] ofSecond = rational(members, second);
            assertArrayEquals(
                    Vectors.difference(shares, ofSecond), rational(members, first), 1e-10 * total, "additivity");
            assertArrayEquals(
                    new double[] {ofSecond[0] + ofSecond[1], ofSecond[2]},
                    rational(
                            "member both = " + (quantities[0] + 2 * quantities[1]) + ", c = " + quantities[2] + ";",
                            second.replace("(a + 2*b)", "both")),
                    1e-10 * total,
                    "aggregation");
            assertEquals(2 * ofSecond[0] / quantities[0], ofSecond[1] / quantities[1], 1e-10 * total, "aggregation");
            assertTrue(Arrays.stream(shares).allMatch(share -> share >= 0), "monotonicity");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    sqrt(x + 2*y) | 0.333333333333333 | 2.66666666666667
                    (x + 2*y)^0.01 | 0.1135794903643 | 0.9086359229142
                    max(0, x - 0.999999) + y | 1e-6 | 4
                    sqrt(max(0, x + y - 1)) | 0.4 | 1.6
                    max(0, 0.001 - abs(x - 0.5))*y | -4e-6 | 4e-6
                    x*log(x) + x*y/(x + y) | 0.64 | 0.16
                    if(x + y > 2, 10, 0) + if(x > 0, 7, 0) + y | 9 | 12
                    6 + x*y | 5 | 5
                    """)
    void sharesMatchTheirClosedForms(String function, double ofX, double ofY) {
        assertArrayEquals(new double[] {ofX, ofY}, rational(TWO, function), 2e-10);
    }

    @Test
    void theRulesAgreeTowardsAQuadraticsPeakAndForAHomogeneousFunction() {
        String income = "income 4*x + 2*y - x^2 - y^2";
        AllocationResult aside = divided("member x = 0.4, y = 0.4;" + income);
        assertFalse(aside.getFindings().get(0).isAnswer());
        assertEquals("degressive", aside.getShape());
        assertArrayEquals(new double[] {1, 0.5}, aside.getAgreement(), 1e-12);
        assertTrue(divided("member x = 0.8, y = 0.4;" + income)
                .getFindings()
                .get(0)
                .isAnswer());
        assertTrue(divided(TWO + "income x^0.3*y^0.5")
                .getMessage()
                .contains("degressive, and homogeneous of degree 0.8. The marginal and"
                        + " Aumann-Shapley rules agree."));
    }

    @Test
    void failedPremisesAndTiesAreWarnedOf() {
        assertTrue(
                divided(TWO + "income 9*y + x - x^2").getWarnings().toString().contains("More of x lowers the income"));
        AllocationResult tied = divided(TWO + "cost max(4*x, y)");
        assertEquals(
                List.of("proportional", "shapley", "nucleolus"),
                tied.getDivisions().stream().map(Division::getName).toList());
        assertTrue(tied.getWarnings().get(0).contains("kink"));
    }

    /** Littlechild and Owen: each stretch of a runway is shared equally by those who need it. */
    @Test
    void theShapleyValueOfARunwayAndWhoWouldWalkAway() {
        AllocationResult result = divided("member a = 1, b = 3, c = 7; cost max(a, b, c); run r = allocate(rules ="
                + " [shapley, proportional]) { expect c > 5 and total == 7 }");
        assertArrayEquals(
                new double[] {1.0 / 3, 4.0 / 3, 16.0 / 3},
                result.getDivisions().get(0).getShares(),
                1e-14);
        assertEquals(
                List.of("a"),
                divided("member a = 1, b = 1; cost a + 9*b; run r = allocate(rules = [shapley, proportional])")
                        .getDivisions()
                        .get(1)
                        .getObjectors()
                        .stream()
                        .toList());
    }

    /** In a cube of a sum of equal members, each has the same share. */
    @Test
    void aSampledShapleyValueIsWithinItsErrorBars() {
        Division sampled = divided(
                        "member q[1..30] = 1; cost sum(i in 1..30, q[i])^3; run r = allocate(rules = [shapley])")
                .getDivisions()
                .get(0);
        IntStream.range(0, 30)
                .forEach(member -> assertEquals(900, sampled.getShares()[member], 4 * sampled.getErrors()[member]));
        assertTrue(sampled.getErrors()[0] < 9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    A,1;B,2 | no row for the coalition A+B
                    A,1;B,2;A+B,3;B + A,4 | A+B already has a row, on line 4
                    A,1;B,2;A+C,3 | 'C' is not a member
                    A,1;B,;A+B,3 | B has no worth
                    """)
    void aFaultyTableIsRefusedByItsRow(String rows, String words) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "coalition,worth\n" + rows.replace(';', '\n'));
        LoadedModel model = load("member A, B; cost coalitions \"t.csv\"");
        installation.prepare(model, Settings.DEFAULT);
        assertTrue(
                model.diagnostics().toList().get(0).message().contains(words),
                model.diagnostics().toList().toString());
    }
}

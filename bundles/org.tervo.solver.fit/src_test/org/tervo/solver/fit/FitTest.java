package org.tervo.solver.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Monitor;
import org.tervo.solver.run.Settings;

class FitTest {
    private static final String LINE = "x,y,w\n1,1,1\n2,3,1\n3,2,2\n4,,1\n5,6,0\n";
    private final Installation installation = new Installation(List.of(new FitSolver()), List.of());

    @TempDir
    private Path folder;

    private RunResult attempt(String table, String statements) throws IOException {
        Files.writeString(folder.resolve("d.csv"), table);
        LoadedModel model = installation
                .loader()
                .load(new SourceText(
                        folder.resolve("m.tervo"), "fit M\ndata \"d.csv\"\n" + statements.replace(';', '\n')));
        List<RunResult> runs =
                installation.prepare(model, Settings.DEFAULT).run(Monitor.NONE).getRuns();
        RunResult refused = ResultsFactory.eINSTANCE.createRunResult();
        refused.setMessage(model.diagnostics().toList().toString());
        return runs.isEmpty() ? refused : runs.get(0);
    }

    private FitResult fitted(Status status, String table, String statements) throws IOException {
        RunResult result = attempt(table, statements);
        assertEquals(status, result.getStatus(), result.getMessage());
        return (FitResult) result;
    }

    private static double[] values(FitResult result) {
        return result.getCoefficients().stream().mapToDouble(Estimate::getValue).toArray();
    }

    private static String table(String header, IntFunction<String> row) {
        return header + "\n" + IntStream.rangeClosed(1, 30).mapToObj(row).collect(Collectors.joining("\n"));
    }

    /** By the normal equations: the sums of w, wx, wx^2, wy and wxy are 4, 9, 23, 8 and 19. */
    @Test
    void aWeightedLineHasItsTextbookErrorsAndLeavesOutWhatIsMissing() throws IOException {
        FitResult result = fitted(Status.OPTIMAL, LINE, "var a, b; observe y ~ a + b*x weight w");
        assertArrayEquals(new double[] {13.0 / 11, 4.0 / 11}, values(result), 1e-12);
        double error = Math.sqrt(18.0 / 11 * 4 / 11);
        assertEquals(error, result.getCoefficients().get(1).getStandardError(), 1e-12);
        assertEquals(Math.tan(0.475 * Math.PI) * error, result.getMargins()[1], 1e-8);
        assertEquals(-9 / Math.sqrt(4 * 23), result.getCorrelations()[1], 1e-12);
        assertEquals(
                List.of("Left out for missing cells: 1 row, on line 5."),
                result.getWarnings().stream().toList());
    }

    @Test
    void aBoundHoldsAndTheRestIsFittedAroundIt() throws IOException {
        FitResult result = fitted(Status.OPTIMAL, LINE, "var a; var b <= 0.2; observe y ~ a + b*x weight w");
        assertArrayEquals(new double[] {(8 - 0.2 * 9) / 4, 0.2}, values(result), 1e-12);
        assertTrue(result.getWarnings().toString().contains("bounds of b"));
    }

    @Test
    void onlyTheParametersThatCannotBeToldApartLoseTheirErrors() throws IOException {
        FitResult result = fitted(Status.LOCAL, LINE, "var a, gain, scale; observe y ~ a + gain*scale*x");
        assertTrue(result.getWarnings().get(0).contains("cannot identify gain and scale"));
        assertEquals(
                fitted(Status.OPTIMAL, LINE, "var a, b; observe y ~ a + b*x")
                        .getCoefficients()
                        .get(0)
                        .getStandardError(),
                result.getCoefficients().get(0).getStandardError(),
                1e-9);
    }

    @Test
    void aFarStartReachesAnExactDecay() throws IOException {
        assertArrayEquals(
                new double[] {240, 0.3},
                values(fitted(
                        Status.LOCAL,
                        table("t,y", t -> t + "," + 240 * -Math.expm1(-0.3 * t)),
                        "var top start 1; var k start 1; observe y ~ top*(1 - exp(-k*t));"
                                + " run r = fit { expect rss < 1e-15 }")),
                1e-9);
    }

    @Test
    void aStartThatIsFlatOrOverflowsGivesWayToOthers() throws IOException {
        String decay = table("t,y", t -> 500 * t + "," + 90 * Math.exp(-0.25 * t));
        for (String start : List.of("1", "-5")) {
            FitResult result =
                    fitted(Status.LOCAL, decay, "var a start 1; var k start " + start + "; observe y ~ a*exp(-k*t)");
            assertArrayEquals(new double[] {90, 0.0005}, values(result), 1e-9);
        }
    }

    @Test
    void aFormulaThatIsFlatWhereverItIsTriedBlamesTheStart() throws IOException {
        FitResult result = fitted(Status.FAILED, LINE, "var k start 5; observe y ~ exp(-1e9 - k^2*x)");
        assertTrue(result.getMessage().contains("flat at the start, k = 5"), result.getMessage());
    }

    @Test
    void aSaddleAndTheWrongSideOfAKinkAreLeft() throws IOException {
        String line = table("x,y", x -> x + "," + 4 * x);
        for (String formula : List.of("a*b*x", "(a^2 + b^2)*x", "-min(0, a + b)*x")) {
            FitResult result = fitted(Status.LOCAL, line, "var a start 0; var b start 0; observe y ~ " + formula);
            assertEquals(4, result.getCurves().get(0).getFitted()[0], 1e-9, formula);
        }
    }

    /** The second residual favours +2 over -2, a little or much. */
    @Test
    void aStartChoosesItsMinimumUnlessAnotherIsFarBetter() throws IOException {
        String statements = "var a start -2; observe one: 4 ~ a^2 weight 1e6; observe other: %s ~ a";
        FitResult kept = fitted(Status.LOCAL, "x\n1\n", statements.formatted(0.1));
        assertEquals(-2, values(kept)[0], 1e-5);
        assertTrue(
                kept.getWarnings().toString().contains("is lower"),
                kept.getWarnings().toString());
        FitResult left = fitted(Status.LOCAL, "x\n1\n", statements.formatted(2));
        assertEquals(2, values(left)[0], 1e-5);
        assertTrue(left.getWarnings().toString().contains("other starts"));
    }

    @Test
    void anInfiniteSlopeOnABoundCanBeReachedAndLeft() throws IOException {
        String root = table("x,y", x -> x + "," + 3 * Math.sqrt(x - 1));
        assertArrayEquals(
                new double[] {3, 1},
                values(fitted(Status.LOCAL, root, "var a; var c <= 1; observe y ~ a*sqrt(x - c)")),
                1e-9);
        assertArrayEquals(
                new double[] {9},
                values(fitted(Status.LOCAL, root, "var a >= 0 start 0; observe y ~ sqrt(a*(x - 1))")),
                1e-9);
    }

    @Test
    void clusteringFindsAFrequencyWithEachLocalSearch() throws IOException {
        for (String local : List.of("levenberg_marquardt", "quasi_newton", "unirandi")) {
            String circle = table("t,re,im", t -> t + "," + 2 * Math.cos(1.3 * t) + "," + 2 * Math.sin(1.3 * t));
            String model = "var size >= 0.5 <= 5; var f >= 0 <= 3; observe complex(re, im) ~ size*exp(complex(0, f*t));"
                    + " run r = fit(method = clustering, local = " + local + ")";
            assertArrayEquals(new double[] {2, 1.3}, values(fitted(Status.BEST_FOUND, circle, model)), 1e-9);
        }
    }

    @Test
    void faultsNameTheirLineOrVariable() throws IOException {
        Map<String, String> faults = Map.of(
                "var a; observe log(y - 2) ~ a",
                "line 2 of d.csv",
                "var a start 3; observe y ~ log(x - a)",
                "At the start values, in line 2",
                "var a; observe y ~ a weight a",
                "data alone",
                "var a >= 0; observe y ~ a; run r = fit(method = clustering)",
                "a lacks one",
                "var a; observe y ~ max(complex(a, 1), 0)",
                "'max'",
                "var a; observe y ~ a*xx",
                "Did you mean 'x'");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            RunResult result = attempt(LINE, fault.getKey());
            assertEquals(Status.FAILED, result.getStatus());
            assertTrue(result.getMessage().contains(fault.getValue()), result.getMessage());
        }
    }
}

package org.tervo.solver.program.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.model.results.ConvexityResult;
import org.tervo.model.results.Minimum;
import org.tervo.model.results.SearchResult;
import org.tervo.model.results.Status;
import org.tervo.solver.program.ProgramFixture;

class SearchTest extends ProgramFixture {
    /** Its minima are where sin(x) is 1/20, just before -pi, pi and 3 pi. */
    private static final String WAVES = "var x >= -6 <= 12; var y >= -1 <= 2; minimize cos(x) + x/20 + y^2;";

    private SearchResult searched(String statements) {
        return (SearchResult) end(Status.BEST_FOUND, statements);
    }

    @ParameterizedTest
    @ValueSource(strings = {"local = quasi_newton", "derivatives = false", "local = unirandi", "local = grg"})
    void everyLocalSearchListsTheMinimaInOrder(String option) {
        List<Minimum> minima =
                searched(WAVES + "run r = search(share = 0.5, " + option + ")").getMinima();
        assertArrayEquals(
                DoubleStream.of(-1, 1, 3)
                        .map(turns -> turns * Math.PI - Math.asin(0.05))
                        .toArray(),
                minima.stream().mapToDouble(minimum -> minimum.getPoint()[0]).toArray(),
                1e-4);
    }

    @Test
    void aSeedRepeatsAndAnotherDiffers() {
        Function<Integer, double[]> samples =
                seed -> searched(WAVES + "run r = search(seed = " + seed + ")").getSamples();
        assertArrayEquals(samples.apply(4), samples.apply(4));
        assertFalse(Arrays.equals(samples.apply(4), samples.apply(5)));
    }

    @Test
    void constraintsUndefinedPointsAndOddUnitsAreKept() {
        assertEquals(
                3,
                searched("var x >= -2 <= 2; var y >= -2 <= 2; constraint x^2 + y^2 = 1;"
                                + " maximize 2*x^2 + x; run r = search")
                        .getGoal()
                        .getValue(),
                1e-7);
        assertEquals(
                2,
                searched("var x >= -90 <= 3; minimize x - log(x) + 1; run r = search")
                        .getGoal()
                        .getValue(),
                1e-9);
        assertEquals(
                2e29,
                searched("var y >= 1e29 <= 9e29; minimize (1e-29*y - 2)^2; run r = search")
                        .getValues()
                        .get(0)
                        .getValue(),
                1e22);
        end(Status.INFEASIBLE, "var x >= 0 <= 1; constraint x^2 >= 2; minimize x; run r = search");
        assertMentions(
                firstFinding("var x >= 0 <= 1; var open >= 0; minimize x + open; run r = search"), "open lacks one");
    }

    @Test
    void theUniversalAlgorithmKeepsToItsBudget() {
        SearchResult result = searched("var x >= 0 <= 1; minimize abs(x - 0.3); run r = search(method = universal,"
                + " max_evaluations = 17)");
        assertEquals(5.0 / 16, result.getValues().get(0).getValue());
        assertMentions(result.getMessage(), "17 evaluations");
    }

    @Test
    void solveSaysOptimalOnlyWhereNoFalseOptimumCanBe() {
        end(Status.OPTIMAL, "var x >= 1 <= 9; var y >= 1 <= 9; constraint x*y >= 4; minimize (x + 1)/(x + y)");
        assertMentions(end(Status.LOCAL, WAVES).getMessage(), "search");
        // The slope at the start is lost in rounding, and the valley too narrow to be met.
        end(Status.LOCAL, "var x start 30; minimize 1 - exp(-1e6*(x - 7)^2)");
    }

    @Test
    void convexityGivesAProofOrThreePoints() {
        ConvexityResult result =
                (ConvexityResult) attempt("var x >= -3 <= 3; constraint c: exp(x) <= 9; minimize log(1 +"
                        + " x^2); run r = convexity { expect strongly_quasiconvex == 1"
                        + " and convex == 0 }");
        assertEquals(Status.OK, result.getStatus(), result.getMessage());
        double[] points = result.getFunctions().get(0).getProperties().stream()
                .filter(property -> property.getName().equals("convex"))
                .findFirst()
                .orElseThrow()
                .getPoints();
        assertTrue(Math.log1p(points[4] * points[4])
                        > (Math.log1p(points[0] * points[0]) + Math.log1p(points[2] * points[2])) / 2
                && points[4] == (points[0] + points[2]) / 2);
        assertMentions(
                result.getFunctions().get(1).getProperties().get(0).getProof().get(0), "exp(x) & strongly convex");
    }
}

package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.model.results.MultiplierResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;

/** Simulations and multipliers where a slope is missing, two-sided or of no use. */
class SingularPointTest extends ModelFixture {
    private static final String TWICE = "identity y: y = w + x; identity w: w = y - x; scenario s { w = 7 };";
    private static final String FLOOR =
            "identity r: r = max(0, y - 4); identity y: y = 0.5*y + x - r; identity w: w = 3*x;";

    @ParameterizedTest
    @ValueSource(strings = {"newton", "gauss_seidel"})
    void anIdentityWrittenTwiceKeepsItsDataAndIsNamed(String method) {
        RunResult result = succeed(TWICE + "run r = simulate(over = 1..3, scenario = s, method = " + method + ")");
        assertPath(result, "y", 11, 13, 16);
        assertPath(result, "w", 9, 10, 12);
        assertMentions(result.getWarnings().toString(), "In 1..3 & y and w & y keeps its data");
    }

    @Test
    void soItDoesInAModelWithLeads() {
        RunResult result = succeed(TWICE
                + "identity z: z = 0.5*z(+1) + x; scenario t extends s { z = 0 in 3"
                + " };run r = simulate(over = 1..2, scenario = t)");
        assertPath(result, "z", 3.5, 3);
        assertMentions(result.getWarnings().toString(), "y and w & twice");
    }

    @Test
    void multipliersSayWhichOfItsVariablesTheyHoldFixed() {
        String model = TWICE + "identity v: v = 0.5*v + x; run r = multipliers(over = 1, scenario = s,";
        assertEquals(2, impact(succeed(model + " of = [v], by = [x])")), 1e-12);
        RunResult open = succeed(model + " of = [w], by = [x])");
        assertEquals(-1, impact(open), 1e-12);
        assertMentions(open.getWarnings().toString(), "take y, & as fixed");
    }

    @Test
    void aDoubleRootHasNoMultiplier() {
        RunResult result = attempt("identity y: (y - 11)^2 = x - 2; run r = multipliers(over = 1, by = [x])");
        assertEquals(Status.FAILED, result.getStatus());
        assertMentions(result.getMessage(), "y in 1 & singular");
    }

    @Test
    void anEquationThatIsSwitchedOffKeepsItsData() {
        RunResult result =
                succeed("identity y: (x - 3)*y = 0; identity w: w = y + 1;" + "run r = simulate(over = 1..3)");
        assertPath(result, "w", 1, 14, 1);
        assertMentions(result.getWarnings().toString(), "In 2 & does not determine y");
    }

    @Test
    void newtonGoesOnWhileAnEquationMagnifiesItsError() {
        RunResult result = succeed("""
                        identity a: log(a) = 0.8*log((1000 - w)/1e-6) + log(500)
                        identity w: w = a + 499.9
                        scenario s {; a = 400 in 0; w = 900 in 0; }
                        run r = simulate(over = 1, scenario = s)
                        """);
        double a = series(result, "a").getValues()[0];
        double w = series(result, "w").getValues()[0];
        assertEquals(500 * Math.pow((1000 - w) / 1e-6, 0.8), a, 1e-3);
    }

    @Test
    void atAKinkTheMultiplierIsThatOfARiseAndTheFallIsReported() {
        RunResult result = succeed(FLOOR + "run r = multipliers(over = 1, of = [y], by = [x])");
        assertEquals(1 / 1.5, impact(result), 1e-12);
        assertMentions(result.getWarnings().toString(), "fall of x in 1 & is 2 & equation r");
    }

    @Test
    void aKinkThatCannotMatterGoesUnmentioned() {
        RunResult result = succeed(FLOOR + "run r = multipliers(over = 1, of = [w], by = [x])");
        assertEquals(3, impact(result), 1e-12);
        assertEquals(List.of(), result.getWarnings());
    }

    @Test
    void aJumpHasNoMultiplier() {
        String run = "; run r = multipliers(over = 1, by = [x])";
        RunResult rising = attempt("identity y: y = x + if(x > 2, 5, 0)" + run);
        assertEquals(Status.FAILED, rising.getStatus());
        assertMentions(rising.getMessage(), "In 1 & equation y jumps");
        RunResult falling = succeed("identity y: y = x + if(x >= 2, 5, 0)" + run);
        assertEquals(1, impact(falling), 1e-12);
        assertTrue(falling.getWarnings().get(0).contains("there are none"));
    }

    private static double impact(RunResult result) {
        return ((MultiplierResult) result).getMultipliers().get(0).getValues()[0];
    }
}

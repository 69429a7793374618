package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;

/** The scenario steps {@code steady} and {@code extend}. */
class SteadyStateTest extends ModelFixture {
    private static final String DRIFT = "identity g: g = 0.5*g(-1) + 0.5*%s; identity p: p = p(-1) + g - 1/3";

    @Test
    void anExogenizedVariableKeepsItsData() {
        RunResult result =
                run("identity y: y = 1; identity k: k = 0.5*k(-1) + y", "exogenize y in 0..3; steady in 0..3");
        assertPath(result, "y", 11, 13, 16);
        assertPath(result, "k", 21, 23.5, 27.75);
    }

    @Test
    void aUnitRootStaysWhereItStands() {
        RunResult result = run("identity a: a = a(-1); identity k: k = 0.5*k(+1) + a", "a = 3 in 0; steady in 0..4");
        assertPath(result, "k", 6, 6, 6);
    }

    @Test
    void aUnitRootNeedsAValue() {
        assertMentions(
                run("identity a: a = a(-1)", "steady in 0").getMessage(), "no steady state & does not determine a");
    }

    @Test
    void aStartThatHoldsAsTypedIsAcceptedAndADriftIsNot() {
        String steps = "p = 3000 in 0; steady in 0";
        RunResult typed = run(DRIFT.formatted("0.3333333"), steps);
        assertEquals(3000, series(typed, "p").getValues()[2], 1e-6);
        assertEquals(Status.FAILED, run(DRIFT.formatted("0.3334"), steps).getStatus());
    }

    @Test
    void aCollapseIsTakenOnlyIfNothingElseIsFound() {
        String steps = "k = 1 in 0; steady in 0";
        assertPath(run("identity k: k = 0.95*k(-1) + 0.3*k(-1)^0.5", steps), "k", 36, 36, 36);
        RunResult doomed = run("identity k: k = 0.95*k(-1) - 0.3*k(-1)^0.5", steps);
        assertPath(doomed, "k", 0, 0, 0);
        assertMentions(doomed.getWarnings().toString(), "steady state & collapse to 0");
    }

    @Test
    void aSecondExtendThatHasNothingLeftToFillWarns() {
        RunResult idle = run("identity y: y = z", "extend z constant; extend z linear 1");
        assertPath(idle, "y", 1, 1, 1);
        assertMentions(idle.getWarnings().toString(), "'extend z linear 1' does nothing");
        RunResult chained = run("identity y: y = z", "extend z constant to 1; extend z linear 1");
        assertPath(chained, "y", 1, 2, 3);
        assertEquals(List.of(), chained.getWarnings());
    }

    private RunResult run(String equations, String steps) {
        return attempt(equations + "; scenario s {;" + steps + ";}; run r = simulate(over = 1..3, scenario = s)");
    }
}

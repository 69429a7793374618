package org.tervo.solver.econometric.control;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.LossTerm;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.model.results.StochasticResult;
import org.tervo.model.results.SweepResult;
import org.tervo.solver.Statuses;
import org.tervo.solver.econometric.ModelFixture;
import org.tervo.solver.run.Settings;

/** The data start y at 1 in period 0. */
class ControlTest extends ModelFixture {
    private static final String SCALAR = "exogenous u = 0; equation k: k = 0.9*lag(if(time > 0, k, 1)) + u;";

    /** The root of p = 1 + 0.81 p r / (p + r) for r = 2. */
    private static final double RICCATI = (0.62 + Math.sqrt(0.62 * 0.62 + 8)) / 2;

    private ControlResult optimum(String statements) {
        RunResult result = attempt(statements);
        assertTrue(Statuses.reachedGoal(result.getStatus()), result.getMessage());
        return (ControlResult) result;
    }

    private static double measure(RunResult result, String name) {
        return result.getMeasures().stream()
                .filter(value -> value.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    @BeforeEach
    void startAtOne() {
        write("d.csv", "t,k,m,u\n-2,1,1,0\n-1,1,1,0\n0,1,1,0\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"grg", "chow"})
    void aLongRegulatorHasTheStationarySolution(String method) {
        ControlResult result = optimum(SCALAR
                + "run r = control(over = 1..60, method = "
                + method
                + ") {; instrument u; minimize k^2 + 2*u^2; expect objective < 1;"
                + " }");
        assertEquals(Status.OPTIMAL, result.getStatus());
        assertEquals(RICCATI - 1, measure(result, "objective"), 1e-10);
        assertEquals(-0.9 * RICCATI / (RICCATI + 2), series(result, "u").getValues()[0], 1e-8);
    }

    @Test
    void chowGivesTheRuleAndTheExpectedLoss() {
        String run = "exogenous u = 0; equation k: k = 0.9*k(-1) + u; run r = control(over = 1..2,"
                + " method = chow, sd = [0.5]%s) {; instrument u; minimize k^2 + 2*u^2; }";
        double first = 1 + 0.81 * 2 / 3;
        ControlResult blind = optimum(run.formatted(""));
        assertEquals(List.of("k(-1)"), blind.getStates());
        assertArrayEquals(
                new double[] {0, -0.9 * first / (first + 2), 0, -0.3},
                blind.getRules().get(0).getGains(),
                1e-12);
        assertEquals(0.25 * (first + 1), measure(blind, "random_loss"), 1e-12);
        ControlResult seeing = optimum(run.formatted(", sees_shocks = true"));
        assertEquals(-1.0 / 3, seeing.getRules().get(0).getGains()[5], 1e-12);
        assertEquals(0.25 * (2 * first / (first + 2) + 2.0 / 3), measure(seeing, "random_loss"), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", sees_shocks = true"})
    void theSampledLossUnderTheRuleIsTheExpectedOneAndBeatsTheFixedPath(String variant) {
        String model = "param r = 9; exogenous u = 0; equation k: k = 0.9*k(-1) + 0.3*m(-2) + u +"
                + " 0.4*u(-1); equation m: m = 0.5*k;run c = control(over = 1..12, discount ="
                + " 0.9, method = chow, sd = [0.5, 0.2]"
                + variant
                + ") {; param r = 2; instrument u; minimize (k - 3)^2 + r*u^2; };run a ="
                + " stochastic(policy = c, replicas = 4000); run b = stochastic(policy = c,"
                + " rule = fixed, replicas = 4000)";
        List<RunResult> runs = runAll(load(model), Settings.DEFAULT).getRuns();
        assertEquals(
                measure(runs.get(0), "expected_loss"),
                measure(runs.get(1), "objective"),
                4 * measure(runs.get(1), "objective_error"));
        assertTrue(measure(runs.get(1), "objective_error") < 0.01 * measure(runs.get(1), "objective"));
        assertTrue(measure(runs.get(2), "objective") > 2 * measure(runs.get(1), "objective"));
        assertArrayEquals(
                series(runs.get(0), "k").getValues(), series(runs.get(1), "k").getValues(), 1e-9);
    }

    @Test
    void aBindingBoundIsBrokenHalfTheTime() {
        StochasticResult result = (StochasticResult) succeed(SCALAR
                + "run c = control(over = 1..3) {; instrument u; minimize"
                + " k^2 + u^2; constraint floor: k >= 0.8 in 2; }; run s ="
                + " stochastic(policy = c, sd = [0.1], replicas = 4000)");
        assertEquals(0.5, result.getBreaches().get(0).getValues()[1], 0.03);
        assertEquals(
                result.getBreaches().get(0).getValues()[1],
                result.getBreaches().get(0).getShare());
    }

    @Test
    void theMethodsAgreeWithLongLagsCrossTermsAndWeightsThatChange() {
        String model = "exogenous u = 0, v = 0; equation k: k = 0.5*k(-1) + 0.1*m(-3) + 0.2*sin(m) + u +"
                + " 0.3*u(-2); equation m: m = 0.4*k + v; run r = control(over = 1..15,"
                + " discount = 0.97, method = %s) {;instrument u; instrument addfactor m in"
                + " 3..9; minimize time*(k - 2)^2 + 0.5*(k - 2)*(m - 1) + (m - 1)^2 +"
                + " diff(u)^2; minimize 5*(log(k) - 1)^2 in 15; }";
        ControlResult grg = optimum(model.formatted("grg"));
        ControlResult chow = optimum(model.formatted("chow"));
        assertEquals(measure(grg, "objective"), measure(chow, "objective"), 1e-9);
        assertArrayEquals(
                series(grg, "addfactor:m").getValues(),
                series(chow, "addfactor:m").getValues(),
                1e-5);
        assertEquals(Set.of("k(-1)", "m(-1)", "m(-2)", "m(-3)", "u(-1)", "u(-2)"), Set.copyOf(chow.getStates()));
    }

    /** Eating a cake with logarithmic utility: each period's share is its weight, and the cake's price their sum. */
    @Test
    void aTerminalConstraintReachesBackAndHasItsPrice() {
        ControlResult result = optimum("exogenous c = 0.1; identity k: k = k(-1) - c; run r = control(over = 1..3,"
                + " discount = 0.5) {; instrument c >= 0; maximize log(c); constraint"
                + " left: k >= 0 in 3; }");
        assertArrayEquals(
                new double[] {4.0 / 7, 2.0 / 7, 1.0 / 7}, series(result, "c").getValues(), 1e-7);
        assertEquals(-1.75, result.getBounds().get(1).getPrices()[2], 1e-6);
        assertMentions(result.getMessage(), "Binding: left in 3");
    }

    @Test
    void anEndogenousInstrumentGetsItsEquationBackAfterItsRange() {
        ControlResult result = optimum("identity m: m = 0.5*m(-1); identity k: k = m; run r = control(over = 1..3)"
                + " {; instrument m <= 4 in 1..2; minimize (k - 5)^2; }");
        assertPath(result, "m", 4, 4, 2);
        assertArrayEquals(
                new double[] {-2, -2 - 3, Double.NaN}, result.getBounds().get(0).getPrices(), 1e-8);
        assertArrayEquals(new double[] {5, 5, 5}, result.getTargets().get(0).getValues(), 1e-9);
    }

    /** The cost of the instrument keeps the path away from the target, so that the target has to be sought. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e-6, 1, 1e12})
    void theTargetOfALogarithmIsFoundInAnyUnit(double unit) {
        ControlResult result = optimum("param s = " + unit + "; exogenous u = 0; identity g: g = s*(6 + u);"
                + " run r = control(over = 1..2) {; instrument u; minimize (log(g) - log(5*s))^2 + u^2; }");
        assertEquals("g", result.getTargets().get(0).getName());
        assertArrayEquals(
                new double[] {5 * unit, 5 * unit}, result.getTargets().get(0).getValues(), 1e-9 * unit);
    }

    /** p in period 1 is u1 + u2/2, so the cheapest way to 5 is along (1, 1/2). */
    @Test
    void aLeadLetsLaterInstrumentsActNow() {
        ControlResult result = optimum("exogenous w = 0; identity p: p = 0.5*p(+1) + w; scenario s { p = 0 in 3 };"
                + " run r = control(over = 1..2, scenario = s) {; instrument w;"
                + " minimize w^2; constraint p = 5 in 1; }");
        assertPath(result, "w", 4, 2);
    }

    @Test
    void constraintsMayRunOverASet() {
        ControlResult result = optimum("exogenous w[1..2] = 0; identity p[i in 1..2]: p[i] = i*w[i]; run r ="
                + " control(over = 1..1) {; instrument w; maximize p[1] + p[2];"
                + " constraint cap[i in 1..2]: 0 <= p[i] <= 6; }");
        assertPath(result, "w[2]", 3);
        assertMentions(result.getMessage(), "cap[1] in 1; cap[2] in 1");
    }

    @Test
    void anUnreachableGoalNamesItsConstraintsInstrumentsAndPeriods() {
        RunResult result = attempt(SCALAR
                + "run r = control(over = 1..6) {; instrument u <= 1; minimize u^2;"
                + " constraint high: k >= 9 in 3; constraint easy: k <= 99; }");
        assertEquals(Status.INFEASIBLE, result.getStatus());
        assertEquals(
                "No path of u meets high in 3. The instruments are held by their bounds: u at 1 in 1..3.",
                result.getMessage());
        assertEquals(
                Status.UNBOUNDED,
                attempt(SCALAR + "run r = control(over = 1..2) {; instrument u; maximize k; }")
                        .getStatus());
        assertMentions(
                attempt(SCALAR + "run r = control(over = 1..2) {; instrument u; maximize log(-k^2); }")
                        .getMessage(),
                "In 1, the objective & log(-k^2) is undefined");
    }

    @Test
    void aSingularCurvatureIsExplainedAndADownwardOneRefused() {
        String model = "exogenous u = 0, v = 0; identity k: k = 0.9*k(-1) + u(-1) + v(-1); scenario s { v"
                + " = 0 in 0 }; run r = control(over = 1..3, scenario = s, method = chow) {;"
                + " instrument u, v; %s; }";
        ControlResult result = optimum(model.formatted("minimize (k - 2)^2"));
        assertPath(result, "k", 0.9, 2, 2);
        assertMentions(result.getWarnings().get(0), "u in 1..3; v in 1..3 & singular");
        assertMentions(attempt(model.formatted("minimize k^2 - u^2")).getMessage(), "In 3 & no minimum");
    }

    @Test
    void aSweepKeepsEachTermApartFromItsWeight() {
        SweepResult sweep = (SweepResult) attempt("param w = 1; exogenous u = 0; identity k: k = u; run r ="
                + " control(over = 1..1, sweep = w, values = [1, 3]) {;"
                + " instrument u; minimize (k - 4)^2 + w*u^2; }");
        List<LossTerm> terms = ((ControlResult) sweep.getPoints().get(1)).getTerms();
        assertEquals(
                List.of("(k - 4)^2", "u^2"),
                terms.stream().map(LossTerm::getName).toList());
        assertArrayEquals(
                new double[] {9, 1},
                terms.stream().mapToDouble(LossTerm::getValue).toArray(),
                1e-9);
        assertEquals(3, terms.get(1).getWeight());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    method = chow | instrument u >= 0; minimize k^2 | within bounds & method = grg
                    method = chow | instrument u; minimize k^2; constraint k >= 0 | a constraint & method = grg
                    method = chow | instrument u; minimize k^4 | quadratic & method = grg
                    method = chow | instrument u; minimize k(+1)^2 | leads, such as k(+1) & method = grg
                    sees_shocks = true | instrument u; minimize k^2 | Only method = chow
                    method = grg | minimize k^2 | needs an instrument
                    method = grg | instrument u | needs an objective
                    method = grg | instrument u in 2040Q1; minimize k^2 | 2040Q1
                    """)
    void whatAMethodCannotDoIsRefused(String options, String block, String pieces) {
        assertMentions(firstError(SCALAR + "run r = control(over = 1..3, " + options + ") {;" + block + "; }"), pieces);
    }

    @Test
    void aLongHorizonWithAnAbsoluteLossIsFactoredByPeriods() {
        // Only the first gap is beyond the bound, and what is left of it, 1, costs 1 in that period.
        RunResult result = attempt("exogenous u = 0; exogenous shock = 0; identity gap: gap = 0.5*gap(-1) + u + shock;"
                + " set S = 1..160; identity echo[s in S]: echo[s] = s*gap;"
                + " scenario hit {; gap = 0 in 0; shock = 3 in 1; };"
                + " run r = control(over = 1..20, scenario = hit) {; instrument u >= -2; minimize abs(gap);"
                + " expect abs(objective - 1) < 1e-9; }");
        assertEquals(Status.OPTIMAL, result.getStatus(), result.getMessage());
    }
}

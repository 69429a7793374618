package org.tervo.solver.program.chance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.math.normal.Gauss;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Reliability;
import org.tervo.model.results.Status;
import org.tervo.solver.program.ProgramFixture;

class ChanceTest extends ProgramFixture {
    private static final String DEAK =
            "param p = 0.8; param r = 0.2; var x1 >= 0; var x2 >= 0; random b[1..2] ~ normal(mean ="
                    + " 0, cov = [[1, r], [r, 1]]);chance safe >= p { 3*x1 + x2 - 6 >= b[1]; x1 + 8*x2"
                    + " - 8 >= b[2] }; minimize x1 + x2;";
    private static final String INDEPENDENT =
            "set N = 1..6; var x[N] <= 30; random d[N] ~ normal(mean = 10, sd = 2); chance safe >="
                    + " 0.9 { for i in N: x[i] >= d[i] }; minimize sum(i in N, x[i]);";

    private ChanceResult solved(Status status, String statements) {
        return (ChanceResult) end(status, statements);
    }

    private static double objective(ChanceResult result) {
        return result.getGoal().getValue();
    }

    private static Reliability first(ChanceResult result) {
        return result.getProbabilities().get(0);
    }

    /** The costs are from quadrature and the optimality conditions. */
    @ParameterizedTest
    @CsvSource({"0.8, -0.9, 2.975611", "0.8, 0.5, 2.945953", "0.95, 0.9, 3.210141"})
    void bothMethodsSolveDeaksModel(double level, double correlation, double cost) {
        for (String method : List.of("quasi_newton", "feasible_directions")) {
            String run =
                    "run r = solve(method = " + method + ") { param p = " + level + "; param r = " + correlation + " }";
            assertEquals(cost, objective(solved(Status.OPTIMAL, DEAK + run)), 1e-6);
        }
    }

    @Test
    void independentRowsShareTheRiskAndThePlansFollowFromIt() {
        ChanceResult result = solved(Status.OPTIMAL, INDEPENDENT);
        double each = Math.pow(0.9, 1.0 / 6);
        assertEquals(6 * (10 + 2 * Gauss.quantile(each)), objective(result), 1e-5);
        assertEquals(each, first(result).getRows().get(3).getValue(), 1e-5);
        assertEquals(
                0.01 * 2 * each / 0.9 / Gauss.density(Gauss.quantile(each)),
                first(result).getPrice(),
                1e-4);
        assertArrayEquals(
                new double[] {Math.pow(0.5, 6), Math.pow(0.9, 6), Math.pow(1 - 0.1 / 6, 6)},
                result.getPlans().stream()
                        .mapToDouble(plan -> plan.getProbabilities()[0])
                        .toArray(),
                1e-6);
        assertEquals(60, result.getPlans().get(0).getObjective(), 1e-9);
    }

    /** With a common correlation of 1/2, all n variables are below 0 with probability 1/(n + 1). */
    @Test
    void theBoundAndTheAnswerEncloseTheOptimum() {
        ChanceResult result = solved(
                Status.OPTIMAL,
                "set N = 1..4; var x[N]; random d[N] ~ normal(sd = 1, corr = 0.5); chance"
                        + " safe >= 0.2 { for i in N: x[i] >= d[i] }; minimize sum(i in N,"
                        + " x[i])");
        double bound = result.getMeasures().stream()
                .filter(measure -> measure.getName().equals("bound"))
                .findFirst()
                .orElseThrow()
                .getValue();
        assertEquals(0, objective(result), 3e-3);
        assertTrue(bound <= 0 && bound > -0.01, "bound " + bound);
    }

    @Test
    void rowsOfOneDirectionAreOneRisk() {
        assertEquals(
                2 * Gauss.quantile(0.9) + 1,
                objective(solved(
                        Status.OPTIMAL,
                        "var x; var y; random d ~ normal(sd = 1); chance safe >= 0.9 { x >="
                                + " d; 2*y >= 2*d + 2 }; minimize x + y")),
                1e-7);
    }

    @Test
    void severalBlocksWithConcaveRowsCertainRowsAndEndlessLimits() {
        ChanceResult result = solved(
                Status.OPTIMAL,
                "var x >= 0; var y; var z; random d ~ normal(mean = 5, sd = 1); random c ~"
                        + " normal(mean = 2, sd = 0);chance a >= 0.9 { sqrt(x) >= d; d <= 1e30"
                        + " }; chance b >= 0.99 { y >= d; z >= c }; minimize x + y^2 + z; run r"
                        + " = solve { expect b >= 0.9899 }");
        assertEquals(
                Math.pow(5 + Gauss.quantile(0.9), 2) + Math.pow(5 + Gauss.quantile(0.99), 2) + 2,
                objective(result),
                1e-6);
    }

    @Test
    void decisionsMayMultiplyRandomVariables() {
        String shares = "var x[1..2] >= 0; var floor; random r[1..2] ~ normal(mean = 1, sd = [0.3, 0.4]);"
                + " constraint x[1] + x[2] = 1; maximize floor;";
        assertEquals(
                1 - 0.24 * Gauss.quantile(0.9),
                objective(solved(Status.OPTIMAL, shares + "chance safe >= 0.9 { r[1]*x[1] + r[2]*x[2] >= floor }")),
                1e-7);
        // An orthant of angle atan(w) has the probability 1/2 - atan(w)/(2 pi).
        Reliability turned = first(solved(
                Status.OK,
                "var w start 1; random u[1..2] ~ normal(sd = 1); chance safe >= 0.5"
                        + " { u[1] <= 0; u[1] + w*u[2] <= 0 }; run r ="
                        + " probability(gradient = true)"));
        assertEquals(-1 / (4 * Math.PI), turned.getGradient().get(0).getValue(), 1e-8);
    }

    /** Each asset alone has a mean over deviation of 1.5, which is too little; a mix has 2.12. */
    @Test
    void aRisklessPlanIsLeftIfOnlyAMixIsWorthARisk() {
        String guarantee = "var x[1..2] >= 0; var cash >= 0; random r[1..2] ~ normal(mean = 1.15, sd = 0.1);"
                + " constraint cash + x[1] + x[2] = 100; maximize cash + 1.15*(x[1] + x[2]);"
                + " chance safe >= p { cash + r[1]*x[1] + r[2]*x[2] >= 100 }; param p = ";
        assertEquals(115, objective(solved(Status.OPTIMAL, guarantee + 0.95)), 1e-6);
        ChanceResult riskless = solved(Status.OPTIMAL, guarantee + 0.99);
        assertEquals(100, objective(riskless), 1e-9);
        assertEquals(1, first(riskless).getValue());
    }

    /** Bonferroni's rule leaves both rows riskless, but the level allows one of them its risk. */
    @Test
    void aRisklessRowIsSetFreeIfTheLevelAllows() {
        ChanceResult result = solved(
                Status.LOCAL,
                "var x[1..2] >= 0; var cash[1..2] >= 0; random r[1..2] ~ normal(mean ="
                        + " 1.18, sd = 0.1); chance safe >= 0.95 { for i in 1..2: cash[i] +"
                        + " r[i]*x[i] >= 100 }; minimize sum(i in 1..2, cash[i] + x[i])");
        assertEquals(100 + 100 / (1.18 - 0.1 * Gauss.quantile(0.95)), objective(result), 1e-5);
    }

    /** The dear asset b is not held, so both rows have only a's risk, and both bind. */
    @Test
    void rowsThatAreParallelOnlyAtTheOptimumAreOneRiskThere() {
        ChanceResult result = solved(
                Status.LOCAL,
                "var cash >= 0; var a >= 0; var b >= 0; random r[1..2] ~ normal(mean = 1.2,"
                        + " sd = 0.1); random d ~ normal(sd = 1); var s; chance safe >= 0.81 {"
                        + " cash + 2*r[1]*a + r[2]*b >= 3; 2*cash + r[1]*a + 3*r[2]*b >= 3; s"
                        + " >= d }; constraint s = "
                        + Gauss.quantile(0.9)
                        + "; minimize cash + a + 9*b");
        assertEquals(1 + 1 / (1.2 - 0.1 * Gauss.quantile(0.9)), objective(result), 1e-6);
    }

    /** At the start, y = 0, no slope and no curvature shows that a larger y helps. */
    @Test
    void aLevelPointIsNoOptimum() {
        String plateau = "var x; var y >= -1 <= 1; random d ~ normal(sd = 1); chance safe >= 0.9 { x + y^3"
                + " >= d }; minimize x";
        assertEquals(Gauss.quantile(0.9) - 1, objective(solved(Status.LOCAL, plateau)), 1e-7);
    }

    @Test
    void risksThatCancelLeaveACertainRow() {
        ChanceResult result = solved(
                Status.OPTIMAL,
                "var x; random d[1..2] ~ normal(mean = 5e9, cov = [[9e16, -2.1e17],"
                        + " [-2.1e17, 4.9e17]]); chance safe >= 0.9 { x >= 0.7*d[1] +"
                        + " 0.3*d[2] }; minimize x");
        assertEquals(5e9, objective(result), 1);
        assertEquals(1, first(result).getValue());
    }

    @Test
    void aLevelOutOfReachComesWithTheOneWithin() {
        ChanceResult result = solved(Status.INFEASIBLE, INDEPENDENT + "constraint budget: sum(i in N, x[i]) <= 72");
        assertEquals(Math.pow(Gauss.cdf(1), 6), first(result).getValue(), 1e-5);
        assertMentions(result.getMessage(), "safe >= 0.9 & 0.35468 & budget");
    }

    @Test
    void otherEndsAreSaidAsTheyAre() {
        solved(Status.UNBOUNDED, "var x; random d ~ normal(sd = 1); chance safe >= 0.9 { x >= d }; maximize x");
        assertMentions(
                solved(Status.INFEASIBLE, INDEPENDENT + "constraint big: x[1] >= 40")
                        .getMessage(),
                "big & x[1] <= 30");
        solved(Status.LIMIT, DEAK + "run r = solve(max_iterations = 1)");
        solved(
                Status.LIMIT,
                "random d[1..4] ~ normal(sd = 1, corr = 0.5); chance safe >= 0.5 { for i in 1..4:"
                        + " d[i] <= 1 }; run r = probability(tolerance = 1e-9, max_points = 20000)");
        solved(Status.LOCAL, DEAK + "run r = solve { minimize sqrt(x1 + x2) }");
    }

    @Test
    void aMatrixIsReadByLabel() {
        String model = "set S = {a, b}; param V[i in {b, a}, j in {b, a}] = if(i"
                + " != j, 1, if(i == a, 4, 1)); random d[S] ~"
                + " normal(cov = V);chance safe >= 0.5 { d[a] <= 0;"
                + " d[b] <= 0 }; run r = probability";
        assertEquals(1.0 / 3, first(solved(Status.OK, model)).getValue(), 1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "random z[1..3] ~ normal(sd = 1, corr = [[1, .9, .9], [.9, 1, -.9], [.9, -.9, 1]])"
                        + " | z[1], z[2] and z[3] & not positive semidefinite",
                "random z[1..2] ~ normal(cov = [[1, 0], [0.5, 1]]) | symmetric & z[1] and z[2]",
                "random z ~ normal(sd = -1) | z is negative",
                "random z ~ normal(mean = 1) | cov & sd",
                "chance c >= 1 { x >= d } | level of c & between 0 and 1",
                "chance c >= 0.5 { x >= d*d } | affine & in d",
                "chance c >= 0.5 { x = d } | probability 0",
                "chance c >= 0.5 | no rows",
                "constraint c: x >= d | c depends on the random variable d",
                "chance c >= 0.5 { x >= d }; run r = solve(method = simplex) | cannot solve the chance block c"
            })
    void faultsAreNamed(String statements, String words) {
        assertMentions(firstFinding("var x; random d ~ normal(sd = 1);" + statements), words);
    }
}

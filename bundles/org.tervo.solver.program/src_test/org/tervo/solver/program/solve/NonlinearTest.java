package org.tervo.solver.program.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.Status;
import org.tervo.solver.program.ProgramFixture;

/** Each optimum is a closed form. */
class NonlinearTest extends ProgramFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    var x start -1.2; var y start 1; minimize 100*(y - x^2)^2 + (1 - x)^2 | 0 | LOCAL
                    var x; var y; constraint x^2 + y^2 = 25; maximize 3*x + 4*y | 25 | LOCAL
                    var x >= 0; var y >= 0; constraint x + y <= 5; maximize sqrt(x) + 2*sqrt(y) | 5 | OPTIMAL
                    var x; var y; constraint x + y = 2; maximize log(x) + log(y) | 0 | OPTIMAL
                    var x start 100; minimize x - log(x) | 1 | OPTIMAL
                    var x; var y; constraint x^2 + y^2 = 2; constraint 3*x^2 + 3*y^2 = 6; constraint x = y; constraint y = x; minimize x^3*y | 1 | LOCAL
                    var x >= -1 <= 1; var y >= -1 <= 1; minimize x*y | -1 | LOCAL
                    var x[1..3] >= 0 <= 2; maximize x[1]*x[2]*x[3] | 8 | LOCAL
                    var x; minimize 1e-12*(x - 3)^2 + 1e-12 | 1e-12 | OPTIMAL
                    var x >= 0; var y >= 0; constraint x*y >= 4e12; minimize x + 4*y | 8e6 | OPTIMAL
                    var x; var y; constraint 1 <= x^2 + y^2 <= 4; minimize (x - 0.1)^2 + y^2 | 0.81 | LOCAL
                    """)
    void reachesTheOptimumWithEitherCurvature(String model, double objective, Status status) {
        for (String hessian : List.of("exact", "bfgs")) {
            assertEquals(
                    objective,
                    end(status, model + "; run r = solve(hessian = " + hessian + ")")
                            .getGoal()
                            .getValue(),
                    1e-8 * Math.abs(objective) + 1e-14,
                    hessian);
        }
    }

    @Test
    void thePriceOfABudgetIsTheMarginalUtilityOfIncome() {
        ProgramResult result = end(
                Status.OPTIMAL,
                "var x >= 0; var y >= 0; constraint budget: 2*x + 3*y <= 12; maximize 0.3*log(x) + 0.7*log(y)");
        assertEquals(0.3 * 12 / 2, level(result, "x").getValue(), 1e-7);
        assertEquals(1.0 / 12, level(result, "budget").getPrice(), 1e-8);
    }

    /** Brock and Mirman's economy saves the share alpha*beta, long before its end. */
    @Test
    void aLongGrowthPlanNeedsNoStart() {
        ProgramResult result = end(
                Status.LOCAL,
                "var c[0..300] >= 0; var k[0..301] >= 0; constraint k[0] = 0.05; constraint"
                        + " use[t in 0..300]: c[t] + k[t + 1] = k[t]^0.3; maximize sum(t in"
                        + " 0..300, 0.98^t*log(c[t]))");
        assertEquals(0.3 * 0.98 * Math.pow(0.05, 0.3), level(result, "k[1]").getValue(), 1e-7);
    }

    @Test
    void greatestEntropyIsGeometric() {
        ProgramResult result = end(
                Status.OPTIMAL,
                "var p[0..399] >= 0; constraint sum(i in 0..399, p[i]) = 1; constraint"
                        + " sum(i in 0..399, i*p[i]) = 19; maximize -sum(i in 0..399,"
                        + " p[i]*log(p[i]))");
        assertEquals(0.05 * Math.pow(0.95, 10), level(result, "p[10]").getValue(), 1e-6);
    }

    /** The nearest point of a simplex keeps the largest few of a list, each less the same amount. */
    @Test
    void hundredsOfBoundsAreReachedInAFewSteps() {
        ProgramResult result = end(
                Status.OPTIMAL,
                "var x[1..800] >= 0; constraint sum(i in 1..800, x[i]) = 50; minimize sum(i"
                        + " in 1..800, (x[i] - i)^2); run r = solve(max_iterations = 40)");
        assertEquals(800 - 790.5, level(result, "x[800]").getValue(), 1e-7);
        assertEquals(0, level(result, "x[790]").getValue());
    }

    @Test
    void failuresAreExplained() {
        String apart =
                "var x; var y; constraint disc: x^2 + y^2 <= 1; constraint far: x + y >= 3; constraint spare: x <= 9";
        assertMentions(
                end(Status.INFEASIBLE, apart).getMessage(), "constraints disc and far. & may still lie elsewhere");
        assertMentions(
                end(Status.INFEASIBLE, "var x; constraint a: x >= 2; constraint b: x <= 1; minimize x^2")
                        .getMessage(),
                "No point meets the constraints a and b");
        assertMentions(end(Status.UNBOUNDED, "var x >= 1; maximize log(x)").getMessage(), "keeps rising & x at");
        assertMentions(
                end(Status.FAILED, "var x <= -1; minimize log(x)").getMessage(), "log(x) is undefined, as x is -1");
    }
}

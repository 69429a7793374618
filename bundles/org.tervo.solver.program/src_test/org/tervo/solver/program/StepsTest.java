package org.tervo.solver.program;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.Status;

/** Programs with floor, ceil, round, sign and mod of a variable. */
class StepsTest extends ProgramFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            var x >= 0 <= 10.5; maximize floor(x) | 10
            var x; constraint floor(x) >= 3; minimize x | 3
            var x >= 0; minimize 100*ceil(x/30) + (x - 70)^2/10 | 210
            var x >= 0; minimize 100*ceil(x/30) + (x - 70)^2 | 300
            var x; minimize (round(x) - 3.3)^2 + (x - 5)^2/100 | 0.1125
            var x <= 9; constraint x >= 3; minimize floor(x) + x | 6
            var x >= -5 <= 5; var y >= 0 <= 4; maximize 3*sign(x - 2) - x/10 + sign(y - 1) - y/10 | 3.7
            var x; minimize sign(x)*x + (x - 2)^2 | 1.75
            var x >= 0 <= 9; maximize floor(x)*(9.5 - x) | 22.5
            var x >= 0 <= 9; maximize log(floor(x)) - x/3 + 1 | 1.0986122886681098
            var x >= 4 <= 20; constraint mod(x, 7) = 2; minimize x | 9
            var x >= 0; constraint x >= 95e9; minimize 2e9*ceil(x/1e10) + 0.01*x | 20.95e9
            """)
    void theBestStepIsFound(String program, double expected) {
        assertEquals(expected, end(Status.LOCAL, program).getGoal().getValue(), 1e-6 * expected);
    }

    @Test
    void aValueBetweenStepsIsNotReached() {
        end(Status.INFEASIBLE, "var x >= 0 <= 9; constraint floor(x) = 2.5; minimize x");
    }

    @Test
    void aKnapsackOfFloorsAgreesWithEnumeration() {
        Random random = new Random(5);
        for (int trial = 0; trial < 20; trial++) {
            int[] a = random.ints(4, 2, 12).toArray();
            int room = 20 + random.nextInt(40);
            int best = 0;
            for (int x = 0; x * a[0] <= room; x++) {
                best = Math.max(best, a[2] * x + a[3] * ((room - x * a[0]) / a[1]));
            }
            String program = "var x >= 0; var y >= 0; constraint x + y <= %d; maximize %d*floor(x/%d) + %d*floor(y/%d)";
            program = String.format(Locale.ROOT, program, room, a[2], a[0], a[3], a[1]);
            assertEquals(best, end(Status.LOCAL, program).getGoal().getValue(), program);
        }
    }

    @Test
    void theProverKnowsTheSmoothFunctions() {
        assertEquals(
                Math.log(3),
                level(end(Status.OPTIMAL, "var x >= 0 <= 9; maximize logistic(x) - 3/16*x"), "x")
                        .getValue(),
                1e-6);
        String quantile = "var p >= 0.5 <= 0.999; constraint norminv(p) <= 1.959963984540054; maximize p";
        assertEquals(0.975, level(end(Status.OPTIMAL, quantile), "p").getValue(), 1e-8);
    }
}

package org.tervo.solver.program.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.Status;
import org.tervo.solver.program.ProgramFixture;

class ExpectationTest extends ProgramFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0.1*x + 0.7*y == 0.3 and 0.1*x + 0.7*y <= 0.3 and 0.1*x + 0.7*y >= 0.3 | true
                    left == 0            | true
                    objective == 6/8     | true
                    x != y               | false
                    x <= 0.3749999       | false
                    """)
    void aBindingConstraintHoldsWithEquality(String condition, boolean holds) {
        String model = "var x >= 0; var y >= 0; var left; maximize x + y; constraint 0.1*x + 0.7*y <= 0.3;"
                + " constraint 0.3*x <= 0.3*y; constraint left = 0.3 - 0.7*x - 0.1*y;";
        assertEquals(
                holds ? Status.OPTIMAL : Status.FAILED,
                attempt(model + "run r = solve() {;expect " + condition + ";}").getStatus());
    }
}

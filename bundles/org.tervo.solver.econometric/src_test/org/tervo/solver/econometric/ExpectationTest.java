package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.Status;

/** In this stock-flow model the money that households hold is the money that the state issued. */
class ExpectationTest extends ModelFixture {
    private static final String MODEL = """
            param a = 0.1, b = 0.2
            exogenous G = 20*unit
            identity Y: Y = C + G
            identity T: T = 0.2*Y
            identity C: C = 0.6*(Y - T) + 0.4*held(-1)
            identity held: held = held(-1) + Y - T - C
            identity issued: issued = issued(-1) + G - T
            identity gap: gap = held - issued
            scenario s { held = 0 in 0; issued = 0 in 0 }
            """.replace("{ ", "{\n").replace(" }", "\n}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    held == issued                        | true
                    held - issued == 0                    | true
                    held <= issued and held >= issued     | true
                    gap == 0                              | true
                    0 <= gap/Y <= 0                       | true
                    prod(i in 1..3, i*held == i*issued) == 1 | true
                    a + b == 0.3 and a + b - 0.3 == 0     | true
                    held != issued*1.00000001             | true
                    held == issued*1.00000001             | false
                    held != issued                        | false
                    gap + 1e-7*unit == 0                  | false
                    a + b <= 0.29999999                   | false
                    abs(Y - Y*(1 + 1e-11)) <= 1e-13*unit  | false
                    """)
    void roundingIsAllowedForInAnyUnit(String condition, boolean holds) {
        for (String unit : List.of("1e-12", "1", "1e12")) {
            String run = "run r = simulate(over = 1..60, scenario = s) {;expect " + condition + ";}";
            assertEquals(
                    holds ? Status.OK : Status.FAILED,
                    attempt("param unit = " + unit + ";" + MODEL + run).getStatus(),
                    unit);
        }
    }
}

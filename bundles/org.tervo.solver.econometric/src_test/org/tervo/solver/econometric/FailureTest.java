package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;

class FailureTest extends ModelFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\0', textBlock = """
                    identity y: y = z(-1)                                  | In 2, equation y & z(-1) & no value in 1
                    identity y: y = if(z > 0, 1, 2)                        | In 1 & z has no value
                    identity y: y = log(3 - x)                             | In 2 & log(3 - x) is undefined & is 0
                    identity y: y = 1/(x - 4)                              | In 3 & divides by zero & x - 4 is 0
                    identity y: y = exp(400*x)                             | In 1 & too large & 800
                    identity y: exp(y) = -x                                | In 1 & no single solution for y & -2
                    identity y: y*exp(y) = -x                              | In 1 & no solution of equation y & off by
                    identity y: y = y^2 + x                                | In 1 & off by 1.75
                    identity y: y = w + sqrt(-x); identity w: w = y/2      | In 1, equation y & sqrt(-x) & -2
                    identity y: y = w + 1; identity w: w = y               | In 1 & equations y and w & singular
                    identity y: y = w; identity w: w = y                   | do not determine y and w
                    identity y: y = if(y > 0, -1, 1)                       | In 1 & no solution
                    identity y: y = 1; identity w: y = 2                   | structurally singular & equations y and w & only the unknown y & w is in no equation
                    identity w { when x > 3: w = 1 }                       | In 1 & no branch & w has no data
                    coefficient a; equation y: y = a*x                     | coefficient a & no value
                    identity z: z = x; scenario s { track }                | In 1 & scenario s cannot track & z has no value
                    identity z: z = x; scenario s { exogenize z }          | In 1, z is exogenized
                    identity y: y = x; scenario s { z += 1 }               | In 1 & 'z += 1' & nothing to change
                    identity y: y = x(-1); scenario s { target y = 1 by x } | In 1 & structurally singular & x is in no equation
                    """)
    void aFailureNamesItsPeriodAndItsCause(String model, String pieces) {
        RunResult result = attempt(
                model + "; run r = simulate(over = 1..3" + (model.contains("scenario s") ? ", scenario = s)" : ")"));
        assertEquals(Status.FAILED, result.getStatus());
        assertMentions(result.getMessage(), pieces);
        assertNotNull(result.getCulprit());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\0', textBlock = """
                    run r = simulat                                   | Did you mean 'simulate'?
                    run r = simulate(ovr = 1)                         | Did you mean 'over'?
                    run r = simulate(method = newtn)                  | newton or gauss_seidel & Did you mean 'newton'?
                    run r = simulate(over = 3..1)                     | backwards & 1..3
                    run r = simulate(over = 2040Q1)                   | quarterly & yearly or undated
                    run r = simulate(compare = r)                     | an earlier run
                    run r = simulate(scenario = none)                 | the name of a scenario
                    run r = simulate(tolerance = 1)                   | a number from
                    run r = simulate { expect y }                     | a condition
                    run r = simulate { expect yy > 0 }                | Did you mean 'y'?
                    run r = simulate { minimize y }                   | no use for this
                    param a = b; param b = a                          | defined by itself & through b
                    param a = x                                       | constant & exogenous
                    param a = log(-1)                                 | log(-1) is undefined
                    param a[1..3] = [1, 2]                            | 2 items & 3 members
                    param a[1..3] = 1; let b = a[4]                   | no a[4] & 1..3
                    set S = {north}; param a[S] = 1; let b = a[nort]  | Did you mean 'north'?
                    set S = {north}; let b[s in S] = s == nort        | Did you mean 'north'?
                    let b = x(0.5)                                    | whole number
                    let b = x[-1]                                     | x(-1)
                    """)
    void aFaultThatNeedsNoDataIsADiagnostic(String statements, String pieces) {
        assertMentions(firstError("identity y: y = x;" + statements), pieces);
    }

    @Test
    void gaussSeidelSaysThatItDiverges() {
        assertMentions(
                attempt("identity y: y = 2*w + x; identity w: w = y - 1; run r ="
                                + " simulate(over = 1, method = gauss_seidel)")
                        .getMessage(),
                "diverges & newton");
    }

    @Test
    void periodsBeforeAFailureAreKeptAndLaterOnesAreEmpty() {
        assertPath(attempt("identity y: y = 1/(3 - x); run r = simulate(over = 1..3)"), "y", 1, Double.NaN, Double.NaN);
    }

    @Test
    void aFailedExpectationFailsTheRun() {
        RunResult result = attempt("identity y: y = x; run r = simulate(over = 1..3) { expect y > 0; expect y < 4 }");
        assertEquals(Status.FAILED, result.getStatus());
        assertEquals("'expect y < 4' fails in 3, where y is 4.", result.getMessage());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\0', textBlock = """
                    identity y { when x > 3: y = 1 }; run r = simulate(over = 1..3)                | In 1..2 & keeps its data
                    identity y: y = x; scenario s { y = 5 in 2 }; run r = simulate(scenario = s)   | 'y = 5 in 2' & first guess
                    identity y: y = x; scenario s { addfactor y = 5; track }; run r = simulate(scenario = s) | overwritten
                    identity y: y = z                                                              | ends in 0 & z has no value in 1
                    identity w: log(w - 5)*w = x; run r = simulate(over = 1)                       | other solutions
                    """)
    void whatMightSurpriseIsAWarning(String model, String pieces) {
        assertMentions(succeed(model).getWarnings().toString(), pieces);
    }
}

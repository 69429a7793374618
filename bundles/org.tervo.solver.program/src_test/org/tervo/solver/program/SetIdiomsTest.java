package org.tervo.solver.program;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.model.results.SweepResult;

/** Ordered labels, pairs, and values for single members. */
class SetIdiomsTest extends ProgramFixture {
    private static final String SETS =
            "set M = {Jan, Feb, Mar, Apr}; param d[M] = [1, 20, 300, 4000]; set N = {A, B, C, D}; set Arc = {(A, B), (A, C), (B, C), (C, D)}; param c[Arc] = [1, 20, 300, 4000]; set Big = {t in M if d[t] > 10};";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            sum(t in M if t > Jan, d[t] - d[t - 1]) | 3999
            sum(t in M if t + 2 in M, d[t + 2]) | 4300
            sum(t in M if Feb <= t < last(M), d[t]) | 320
            sum(t in Big, d[t - 1]) | 321
            sum(s in M, t in M if s < t, 1) | 6
            sum(t in M, t in Big) + 10*sum(t in M if t not in Big, d[t]) | 13
            sum(t in M if t - 1 == Feb, d[t]) | 300
            d[first(M) + 1] + d[last(M)] + position(Mar, M) + size(3..7) | 4028
            max(t in M if t != Apr, d[t]) - min(t in Big, d[t]) | 280
            size(M - Big) + 10*size(M + N) | 81
            sum((i, j) in Arc if i == A, c[i, j]) | 21
            sum((i, j) in Arc if i == D, c[i, j]) | 0
            sum(a in Arc, c[a]*position(a, Arc)) | 16941
            sum(i in N, j in N if (i, j) in Arc and j != B, c[i, j]) | 4320
            sum((i, j) in Arc, (k, l) in Arc if k == j, c[k, l]) | 8300
            size({i in N, j in N if (j, i) in Arc or (i, j) in Arc}) | 8
            floor(-1.5) + 10*ceil(-1.5) + 100*round(-2.5) + 1000*round(0.49) | -312
            mod(-1, 3) + 10*mod(7.5, 2) + 100*sign(-3) + 1000*sign(0) | -83
            logistic(log(3)) + norminv(0.975) | 2.709963984540054
            """)
    void aFormulaHasItsValue(String formula, double expected) {
        assertEquals(
                expected,
                end(Status.OPTIMAL, SETS + "var size; constraint size >= (" + formula + "); minimize size")
                        .getGoal()
                        .getValue(),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            let a = sum(t in M, d[t - 1]) | Nothing comes before Jan & first(M)
            let a = sum(t in M if t < Fbe, 1) | 'Fbe' is not in M & 'Feb'
            let a = Jna in M | 'Jna' is not known
            let a = c[A, D] | There is no c[A,D] & Arc
            let a = c[A] | takes 2 indices
            let a[i in N] = sum((i, j) in Arc, 1) | 'i' is already an index
            let a = sum((i, j, k) in Arc, 1) | names 3 parts
            let a = sum((i, j) in Arc if i < j, 1) | position(i, S)
            let a = max(t in M if d[t] < 0, d[t]) | runs over no member
            let a = ln(2) | no function 'ln' & 'log'
            let a = flor(2) | no function 'flor' & 'floor'
            set S = {(A, B), C} | same number of parts
            run r = solve {; param d[Fbe] = 1; } | There is no d[Fbe] & d[Feb]
            let a = result(r, objective); run r = solve | only in the block of a later run
            run r = solve {; expect result(r, objective) > 0; } | has no result yet
            run r = solve; run s = solve {; expect result(r, objectiv) > 0; } | 'objectiv'
            run r = solve; run s = solve {; constraint d[May] <= result(r, objective); } | There is no d[May]
            """)
    void aFaultIsExplained(String statements, String pieces) {
        assertMentions(firstFinding(SETS + statements), pieces);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            param d[Feb] = 0 | 8622
            param d[Feb] = 2*d[Feb]; param d[Jan] = 0 | 8661
            param d[t in Big] = [0, 0, 1] | 4323
            param d[t in M if d[t] > 100] = 0 | 4342
            param d[Jan] = 5; param d = 0 | 4326
            param c[A, j in N] = 0 | 8621
            param d[Apr] = result(one, x)/2 | 8963
            param d[t in M] = result(one, d[t] + objective) | 43210
            """)
    void aRunSetsSomeMembers(String block, double expected) {
        String model =
                SETS + "var x; constraint x >= sum(t in M, d[t]) + sum(a in Arc, c[a]); minimize x; run one = solve;";
        assertEquals(
                expected,
                end(Status.OPTIMAL, model + "run two = solve {;" + block + "; }")
                        .getGoal()
                        .getValue(),
                1e-9);
    }

    @Test
    void aSweepMovesOneMember() {
        SweepResult sweep = (SweepResult)
                attempt(SETS + "var x >= d[Jan] + d[Feb]; minimize x; run r = solve(sweep = d[Feb], values = [5, 7])");
        assertEquals("d[Feb]", sweep.getParameter());
        assertEquals(8, ((ProgramResult) sweep.getPoints().get(1)).getGoal().getValue());
    }

    @Test
    void aResultIsReadWithTheParametersOfItsRun() {
        ProgramResult result = end(
                Status.OPTIMAL,
                "param p = 1; var x >= p; let y = p*x; minimize x; run a = solve {; param p = 3; }; run b = solve {; constraint x >= result(a, y); }");
        assertEquals(9, result.getGoal().getValue());
    }

    @Test
    void aResultOfAFailedRunFailsTheLaterOne() {
        RunResult result =
                attempt("var x >= 0; maximize x; run a = solve; run b = solve {; constraint x <= result(a, x); }");
        assertEquals(Status.FAILED, result.getStatus());
        assertMentions(result.getMessage(), "needs run a");
    }

    /** Visiting all pairs of nodes would pass the limit on the number of terms. */
    @Test
    void aSparseSumCostsWhatItsArcsDo() {
        ProgramResult result = end(
                Status.OPTIMAL,
                "set N = 1..12000; set Arc = {i in N, j in i + 1..i + 2 if j in N};"
                        + "param out[n in N] = sum((i, j) in Arc if i == n, 1); param into[n in N] = sum(i in N if (i, n) in Arc, 1);"
                        + "var x >= sum(n in N, out[n] + into[n]); minimize x");
        assertEquals(2 * (2 * 12000 - 3), result.getGoal().getValue());
    }
}

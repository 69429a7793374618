package org.tervo.optim.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.LinearFunctions;

/** Seeded programs with small whole numbers, so most are degenerate. Every answer is held to its own certificate. */
class SimplexTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int TRIALS = 1500;

    private static LinearProgram random(int seed, int moreRows) {
        Random random = new Random(seed);
        int columns = 1 + random.nextInt(9);
        int rows = random.nextInt(8) + moreRows;
        double[] cost = random.ints(columns, -3, 4).asDoubleStream().toArray();
        double[] lower = new double[columns + rows];
        double[] upper = new double[columns + rows];
        SparseMatrix.Builder byRows = new SparseMatrix.Builder();
        for (int variable = 0; variable < lower.length; variable++) {
            int kind = random.nextInt(8);
            int level = random.nextInt(3) - 1;
            lower[variable] = kind < 2 ? -INFINITY : level;
            upper[variable] = kind == 0 || kind > 5 ? INFINITY : level + kind - 2 + (kind == 1 ? 3 : 0);
            for (int column = 0; variable >= columns && column < columns; column++) {
                byRows.add(column, random.nextBoolean() ? 0 : random.nextInt(7) - 3);
            }
            if (variable >= columns) {
                byRows.endColumn();
            }
        }
        return new LinearProgram(byRows.build(columns).transposed(), cost, lower, upper);
    }

    private static LinearSolution solve(LinearProgram program) {
        return Simplex.solve(program, List.of(), Simplex.Controls.DEFAULT);
    }

    private static double objective(LinearProgram program, double[] values) {
        return IntStream.range(0, program.columns())
                .mapToDouble(i -> program.cost()[i] * values[i])
                .sum();
    }

    private static void assertRowsFollow(LinearProgram program, double[] values) {
        SparseMatrix rows = program.matrix().transposed();
        for (int row = 0; row < program.rows(); row++) {
            assertEquals(rows.dot(row, values), values[program.columns() + row], 1e-8);
        }
    }

    /** The bound on the objective that some weights of the bounds prove. */
    private static double provenBy(LinearProgram program, double[] cost, double[] weights) {
        double[] duals = Arrays.copyOfRange(weights, program.columns(), weights.length);
        for (int column = 0; column < program.columns(); column++) {
            assertEquals(cost[column] - program.matrix().dot(column, duals), weights[column], 1e-8);
        }
        return IntStream.range(0, weights.length)
                .filter(i -> Math.abs(weights[i]) > 1e-9)
                .mapToDouble(i -> weights[i] * (weights[i] > 0 ? program.lower() : program.upper())[i])
                .sum();
    }

    private static void assertCertified(LinearProgram program, LinearSolution solution) {
        double[] certificate = solution.certificate();
        if (solution.outcome() == LinearSolution.Outcome.INFEASIBLE) {
            assertTrue(provenBy(program, new double[program.columns()], certificate) > 1e-6);
            return;
        }
        assertRowsFollow(program, solution.values());
        assertRowsFollow(program, certificate);
        for (int i = 0; i < certificate.length; i++) {
            assertTrue(solution.values()[i] >= program.lower()[i] - 1e-8
                    && solution.values()[i] <= program.upper()[i] + 1e-8);
            assertTrue(certificate[i] == 0
                    || Double.isInfinite((certificate[i] > 0 ? program.upper() : program.lower())[i]));
        }
        if (solution.outcome() == LinearSolution.Outcome.UNBOUNDED) {
            assertTrue(objective(program, certificate) < 0);
        } else {
            assertEquals(
                    objective(program, solution.values()),
                    provenBy(program, program.cost(), solution.reducedCosts()),
                    1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyOutcomeComesWithItsProof(boolean primal) {
        Set<LinearSolution.Outcome> seen = new HashSet<>();
        for (int seed = 0; seed < TRIALS; seed++) {
            LinearSolution solution =
                    Simplex.solve(random(seed, 0), List.of(), new Simplex.Controls(primal, 1000, iterations -> {}));
            assertCertified(random(seed, 0), solution);
            seen.add(solution.outcome());
        }
        assertEquals(
                Set.of(
                        LinearSolution.Outcome.OPTIMAL,
                        LinearSolution.Outcome.INFEASIBLE,
                        LinearSolution.Outcome.UNBOUNDED),
                seen);
    }

    @Test
    void aConflictEndsWithAnyOneOfItsBounds() {
        for (int seed = 0; seed < TRIALS; seed++) {
            LinearProgram program = random(seed, 0);
            LinearSolution solution = solve(program);
            double[] weights = solution.certificate();
            for (int dropped = 0;
                    solution.outcome() == LinearSolution.Outcome.INFEASIBLE && dropped < weights.length;
                    dropped++) {
                double[] lower = new double[weights.length];
                double[] upper = new double[weights.length];
                for (int i = 0; i < weights.length; i++) {
                    lower[i] = weights[i] > 0 && i != dropped ? program.lower()[i] : -INFINITY;
                    upper[i] = weights[i] < 0 && i != dropped ? program.upper()[i] : INFINITY;
                }
                LinearSolution relaxed = solve(new LinearProgram(program.matrix(), program.cost(), lower, upper));
                assertEquals(weights[dropped] == 0, relaxed.outcome() == LinearSolution.Outcome.INFEASIBLE);
            }
        }
    }

    @Test
    void aWarmStartAfterAddedOrChangedRowsIsRightAndQuicker() {
        int cold = 0;
        int warm = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            LinearSolution before = solve(random(seed, 0));
            LinearProgram longer = random(seed, 1);
            if (longer.matrix().entries() > 0) {
                longer.matrix().values()[0] += seed % 2;
            }
            LinearSolution after = Simplex.solve(longer, before.basis(), Simplex.Controls.DEFAULT);
            assertCertified(longer, after);
            warm += after.iterations();
            cold += solve(longer).iterations();
        }
        assertTrue(3 * warm < 2 * cold, warm + " against " + cold);
    }

    @Test
    void withinItsRangeANumberMovesTheObjectiveAtItsRate() {
        for (int seed = 0; seed < TRIALS; seed++) {
            LinearSolution solution = solve(random(seed, 0));
            if (solution.outcome() != LinearSolution.Outcome.OPTIMAL) {
                continue;
            }
            Ranging ranging = Ranging.of(random(seed, 0), solution, () -> {});
            for (int i = 0; i < solution.values().length; i++) {
                LinearProgram changed = random(seed, 0);
                double expected = objective(changed, solution.values());
                double end = seed % 2 == 0 ? Math.max(-50, ranging.from()[i]) : Math.min(50, ranging.to()[i]);
                double value = solution.values()[i];
                if (i < changed.columns()) {
                    expected += (end - changed.cost()[i]) * value;
                    changed.cost()[i] = end;
                } else if (solution.basis().get(i) != LinearSolution.Standing.BASIC) {
                    expected += (end - value) * solution.reducedCosts()[i];
                    changed.lower()[i] = changed.lower()[i] == value ? end : changed.lower()[i];
                    changed.upper()[i] = changed.upper()[i] == value ? end : changed.upper()[i];
                }
                assertEquals(expected, objective(changed, solve(changed).values()), 1e-7, "seed " + seed);
            }
        }
    }

    @Test
    void grgReachesTheSameOptimum() {
        for (int seed = 0; seed < TRIALS; seed++) {
            LinearProgram program = random(seed, 0);
            LinearSolution simplex = solve(program);
            Grg.Solution grg =
                    new Grg(new LinearFunctions(program), Grg.Controls.DEFAULT).solve(new double[program.columns()]);
            assertEquals(
                    simplex.outcome().name().replace("OPTIMAL", "STATIONARY"),
                    grg.outcome().name(),
                    "seed " + seed);
            if (grg.outcome() == Grg.Outcome.STATIONARY) {
                assertEquals(objective(program, simplex.values()), objective(program, grg.values()), 1e-7);
            }
        }
    }
}

package org.tervo.math.basis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparseVector;

class BasisLuTest {
    private static final int ROWS = 40;
    private static final int COLUMNS = 90;

    private static SparseMatrix matrix(Random random, double density) {
        SparseMatrix.Builder builder = new SparseMatrix.Builder();
        for (int column = 0; column < COLUMNS; column++) {
            for (int row = 0; row < ROWS; row++) {
                if (random.nextDouble() < density) {
                    builder.add(row, random.nextGaussian());
                }
            }
            builder.endColumn();
        }
        return builder.build(ROWS).withLogicals();
    }

    private static void assertSolves(BasisLu lu, SparseMatrix matrix, int[] basic, Random random) {
        int position = random.nextInt(ROWS);
        SparseVector vector = new SparseVector(ROWS);
        matrix.addColumn(basic[position], 1, vector);
        lu.solve(vector);
        SparseVector row = new SparseVector(ROWS);
        row.add(position, 1);
        lu.solveTransposed(row);
        for (int i = 0; i < ROWS; i++) {
            assertEquals(i == position ? 1 : 0, vector.values[i], 1e-7);
            assertEquals(i == position ? 1 : 0, matrix.dot(basic[i], row.values), 1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.1, 0.6})
    void solvesBothWaysThroughUpdatesAndNewFactors(double density) {
        Random random = new Random(3);
        SparseMatrix matrix = matrix(random, density);
        BasisLu lu = new BasisLu(ROWS, 1e-14);
        int[] basic = IntStream.range(0, ROWS).toArray();
        lu.factor(matrix, basic);
        for (int step = 0; step < 300; step++) {
            int entering = random.nextInt(matrix.columns());
            SparseVector column = new SparseVector(ROWS);
            matrix.addColumn(entering, 1, column);
            lu.solveEntering(column);
            int position = IntStream.range(0, ROWS)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Math.abs(column.values[i])))
                    .orElseThrow();
            if (Math.abs(column.values[position]) > 0.1) {
                lu.solveLeaving(position, new SparseVector(ROWS));
                lu.replace(position, column.values[position]);
                basic[position] = entering;
            }
            assertSolves(lu, matrix, basic, random);
            if (step % 50 > 47) {
                assertTrue(lu.factor(matrix, basic));
            }
        }
    }

    @Test
    void aRepeatedColumnGivesWayToALogicalOne() {
        Random random = new Random(4);
        SparseMatrix matrix = matrix(random, 0.5);
        int[] basic = IntStream.range(0, ROWS).map(i -> Math.max(i, 1)).toArray();
        BasisLu lu = new BasisLu(ROWS, 1e-14);
        assertFalse(lu.factor(matrix, basic));
        assertEquals(1, Arrays.stream(basic).filter(column -> column >= COLUMNS).count());
        assertSolves(lu, matrix, basic, random);
    }
}

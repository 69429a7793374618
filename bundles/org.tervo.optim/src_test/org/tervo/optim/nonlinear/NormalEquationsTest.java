package org.tervo.optim.nonlinear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tervo.math.normal.Vectors;
import org.tervo.math.sparse.SparseMatrix;

class NormalEquationsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private SparseMatrix matrix(int rows, int columns, double density) {
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                if (random.nextDouble() < density) {
                    matrix.add(row, random.nextGaussian());
                }
            }
            matrix.endColumn();
        }
        return matrix.build(rows);
    }

    @Test
    void theSolutionMultipliesBack() {
        for (int trial = 0; trial < 100; trial++) {
            SparseMatrix jacobian = matrix(random.nextInt(1, 40), random.nextInt(1, 40), 0.1);
            NormalEquations equations = NormalEquations.of(jacobian).orElseThrow();
            equations.factor(random.doubles(jacobian.entries()).toArray(), 1);
            equations.factor(jacobian.values(), 0.01);
            double[] wanted = random.doubles(jacobian.rows()).toArray();
            double[] solution = wanted.clone();
            equations.solve(solution);
            double[] product = Vectors.times(0.01, solution);
            for (int column = 0; column < jacobian.columns(); column++) {
                jacobian.addColumn(column, jacobian.dot(column, solution), product);
            }
            assertArrayEquals(wanted, product, 1e-9);
        }
    }

    @Test
    void aDenseColumnIsLeftToOtherFactors() {
        assertTrue(NormalEquations.of(matrix(500, 1, 1)).isEmpty());
    }
}

package org.tervo.math.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseLuTest {
    private record Matrix(SparsePattern pattern, double[] values) {
        static Matrix of(double[][] dense) {
            SparsePattern.Builder builder = new SparsePattern.Builder(dense.length);
            List<Double> entries = new ArrayList<>();
            for (int row = 0; row < dense.length; row++) {
                for (int column = 0; column < dense.length; column++) {
                    if (dense[row][column] != 0) {
                        builder.add(row, column);
                        entries.add(dense[row][column]);
                    }
                }
            }
            int[] positions = new int[entries.size()];
            Matrix matrix = new Matrix(builder.build(positions), new double[positions.length]);
            IntStream.range(0, positions.length).forEach(i -> matrix.values[positions[i]] = entries.get(i));
            return matrix;
        }

        SparseLu newLu() {
            return new SparseLu(pattern, MinimumDegree.order(pattern), () -> {});
        }

        double[] times(double[] x) {
            double[] product = new double[x.length];
            for (int column = 0; column < x.length; column++) {
                for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
                    product[pattern.rows()[entry]] += values[entry] * x[column];
                }
            }
            return product;
        }
    }

    @Test
    void solvesRandomSystemsAgainAndAgainWithNewValues() {
        Random random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            int size = 1 + random.nextInt(60);
            int offset = random.nextInt(size);
            double[][] dense = new double[size][size];
            for (int row = 0; row < size; row++) {
                dense[row][(row + offset) % size] = 1;
                dense[row][random.nextInt(size)] = 1;
                dense[row][random.nextInt(size)] = 1;
            }
            Matrix matrix = Matrix.of(dense);
            SparseLu lu = matrix.newLu();
            for (int round = 0; round < 4; round++) {
                Arrays.setAll(matrix.values(), i -> random.nextGaussian());
                double[] b = matrix.times(random.doubles(size).toArray());
                double[] x = new double[size];
                assertTrue(lu.factor(matrix.values()));
                lu.solve(b, x);
                assertArrayEquals(b, matrix.times(x), 1e-7, "trial " + trial);
            }
        }
    }

    @Test
    void anArrowGetsNoFill() {
        int size = 300;
        double[][] dense = new double[size][size];
        for (int i = 0; i < size; i++) {
            dense[0][i] = 1;
            dense[i][0] = 1;
            dense[i][i] = 1000;
        }
        Matrix matrix = Matrix.of(dense);
        SparseLu lu = matrix.newLu();
        assertTrue(lu.factor(matrix.values()));
        assertEquals(3 * size - 2, lu.entries());
    }

    @Test
    void aSingularMatrixGivesItsNullVector() {
        Matrix matrix = Matrix.of(new double[][] {{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}, {0.7, 0.8, 0.9}});
        SparseLu lu = matrix.newLu();
        assertFalse(lu.factor(matrix.values()));
        double[] vector = lu.nullVector();
        assertArrayEquals(
                new double[] {1, -2, 1},
                Arrays.stream(vector).map(value -> value / vector[0]).toArray(),
                1e-12);
    }

    @Test
    void bothTwoWayFactorisationsSolveWithTheTranspose() {
        Random random = new Random(6);
        int size = 24;
        double[][] dense = new double[size][size];
        SparsePattern.Builder builder = new SparsePattern.Builder(size);
        List<Double> entries = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            for (int column = Math.max(0, row - 7); column < Math.min(size, row + 4); column++) {
                dense[row][column] = random.nextGaussian() * (1 + row);
                builder.add(row, column);
                entries.add(dense[row][column]);
            }
        }
        int[] places = new int[entries.size()];
        SparsePattern pattern = builder.build(places);
        double[] values = new double[places.length];
        IntStream.range(0, places.length).forEach(i -> values[places[i]] = entries.get(i));
        for (TwoWayFactorization lu : List.of(
                new SparseLu(pattern, MinimumDegree.order(pattern), () -> {}),
                new TwoWayBandLu(pattern, new int[] {0, 4, 8, 14, 20, size}, () -> {}))) {
            assertTrue(lu.factor(values));
            double[] x = dense[5].clone();
            lu.solveTransposed(x, x);
            assertArrayEquals(
                    IntStream.range(0, size).mapToDouble(i -> i == 5 ? 1 : 0).toArray(), x, 1e-8);
        }
    }
}

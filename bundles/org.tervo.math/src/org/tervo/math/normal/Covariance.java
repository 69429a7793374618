package org.tervo.math.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A covariance matrix as a factor times its transpose, by Cholesky's method with pivoting, so that it may be singular.
 *
 * @param factor a row for each variable and a column for each independent one; empty if there is a conflict
 * @param conflict if the matrix is not positive semidefinite, a minimal set of variables that show it
 */
public record Covariance(double[][] factor, int[] conflict) {
    /** A variance that is left is rounding up to this share of the whole. */
    private static final double RANK_TOLERANCE = 1e-13;

    /**
     * What is left of a correlation beyond this is a conflict. It is a thousand times what rounding is taken to leave.
     */
    private static final double INDEFINITE = 1e-10;

    /** Takes a symmetric matrix. */
    public static Covariance of(double[][] matrix) {
        Covariance whole = of(matrix, IntStream.range(0, matrix.length).toArray());
        int[] conflict = whole.conflict();
        // Leaving out ever smaller runs of variables takes few factorisations even where they are
        // many.
        for (int run = Integer.highestOneBit(conflict.length); run > 0; run /= 2) {
            for (int from = 0; from < conflict.length; ) {
                int[] rest = IntStream.concat(
                                Arrays.stream(conflict, 0, from),
                                Arrays.stream(conflict).skip(from + run))
                        .toArray();
                if (of(matrix, rest).conflict().length > 0) {
                    conflict = rest;
                } else {
                    from += run;
                }
            }
        }
        return new Covariance(whole.factor(), conflict);
    }

    private static Covariance of(double[][] matrix, int[] variables) {
        int size = variables.length;
        double[] scales = Arrays.stream(variables)
                .mapToDouble(variable ->
                        matrix[variable][variable] == 0 ? 1 : Math.sqrt(Math.abs(matrix[variable][variable])))
                .toArray();
        double[][] rest = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rest[i][j] = matrix[variables[i]][variables[j]] / scales[i] / scales[j];
            }
        }
        List<double[]> columns = new ArrayList<>();
        while (columns.size() < size) {
            int pivot = IntStream.range(0, size)
                    .reduce((a, b) -> rest[b][b] > rest[a][a] ? b : a)
                    .orElseThrow();
            if (rest[pivot][pivot] <= RANK_TOLERANCE) {
                break;
            }
            double[] column = Vectors.times(1 / Math.sqrt(rest[pivot][pivot]), rest[pivot]);
            for (int i = 0; i < size; i++) {
                Vectors.add(-column[i], column, rest[i]);
            }
            columns.add(column);
        }
        if (Stream.of(rest).flatMapToDouble(Arrays::stream).anyMatch(left -> !(Math.abs(left) <= INDEFINITE))) {
            return new Covariance(new double[0][], variables);
        }
        return new Covariance(
                IntStream.range(0, size)
                        .mapToObj(i -> columns.stream()
                                .mapToDouble(column -> scales[i] * column[i])
                                .toArray())
                        .toArray(double[][]::new),
                new int[0]);
    }
}

package org.tervo.optim.leastsquares;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    /** Normal equations would lose all digits here. */
    @Test
    void anIllConditionedPolynomialIsRecovered() {
        DMatrixRMaj powers = new DMatrixRMaj(30, 6);
        Arrays.setAll(powers.data, cell -> Math.pow(50 + cell / 6, cell % 6));
        double[] weights = {1, -1, 1, -1e-2, 1e-4, -1e-6};
        assertArrayEquals(weights, new Qr(powers).solve(Matrices.times(powers, new DMatrixRMaj(weights)).data), 1e-4);
    }

    @Test
    void dependentColumnsAreNamedWhateverTheirUnits() {
        Qr qr = new Qr(new DMatrixRMaj(new double[][] {
            {1, 5, 1e-9, 2e9},
            {1, 1, 2e-9, 3e9},
            {1, 7, 3e-9, 4e9},
            {1, 2, 5e-9, 6e9},
            {1, 9, 0, 1e9}
        }));
        assertArrayEquals(new int[] {0, 2, 3}, qr.dependentColumns());
    }

    @Test
    void rosenbrocksValleyIsFollowedToItsMinimum() {
        LevenbergMarquardt.Solution solution = LevenbergMarquardt.minimize(
                x -> new Linearization(
                        new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]},
                        new DMatrixRMaj(new double[][] {{-20 * x[0], 10}, {-1, 0}})),
                new double[] {-1.2, 1},
                200);
        assertTrue(solution.converged());
        assertArrayEquals(new double[] {1, 1}, solution.point(), 1e-10);
    }

    @Test
    void expandedUnknownsMeetAllRandomConstraints() {
        Random random = new Random(15);
        LinearConstraints constraints = new LinearConstraints(6);
        double[][] rows =
                Stream.generate(() -> random.doubles(6).toArray()).limit(4).toArray(double[][]::new);
        Stream.of(rows).forEach(row -> assertTrue(constraints.add(row, 1)));
        assertTrue(constraints.add(rows[0], 1));
        assertFalse(constraints.add(rows[0], 2));
        assertArrayEquals(
                new double[] {1, 1, 1, 1},
                Matrices.times(new DMatrixRMaj(rows), new DMatrixRMaj(constraints.expand(new double[] {3, -4}))).data,
                1e-12);
    }
}

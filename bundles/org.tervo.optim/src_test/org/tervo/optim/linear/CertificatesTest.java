package org.tervo.optim.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tervo.math.sparse.SparseMatrix;

/** Right and wrong claims about: minimise x + price*y, with x + y >= need and 0 <= x, y <= most. */
class CertificatesTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static Certificates of(double cost, double price, double need, double most) {
        SparseMatrix matrix = new SparseMatrix(1, new int[] {0, 1, 2}, new int[] {0, 0}, new double[] {1, 1});
        return new Certificates(new LinearProgram(
                matrix, new double[] {cost, cost * price}, new double[] {0, 0, need}, new double[] {most, most, NONE}));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1, 1e18})
    void onlyTheCheaperGoodClosesTheGap(double unit) {
        Certificates check = of(unit, 1.0001, unit, NONE);
        double[] duals = {0, 0, unit};
        assertEquals(OptionalInt.empty(), check.widestGap(new double[] {unit, 0, 0}, duals));
        assertEquals(OptionalInt.of(1), check.widestGap(new double[] {0, unit, 0}, duals));
        assertEquals(OptionalInt.of(2), check.widestGap(new double[] {2 * unit, 0, 0}, duals));
        double[] tooHigh = {0, 0, 1.0001 * unit};
        assertEquals(OptionalInt.of(0), check.widestGap(new double[] {0, unit, 0}, tooHigh));
        assertEquals(OptionalInt.of(2), check.violatedRow(new double[] {0.9999 * unit, 0, 0}));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1, 1e18})
    void aConflictAndARayMustBeReal(double unit) {
        double[] weights = {-1, -1, 1};
        assertTrue(of(1, 1, 2.0001 * unit, unit).isConflict(weights));
        assertFalse(of(1, 1, 2 * unit, unit).isConflict(weights));
        assertFalse(of(1, 1, unit, NONE).isConflict(weights));
        double[] direction = {0, unit, unit};
        assertTrue(of(unit, -1, 1, NONE).isRay(direction));
        assertFalse(of(unit, -1, 1, unit).isRay(direction));
        assertFalse(of(unit, 0, 1, NONE).isRay(direction));
    }
}

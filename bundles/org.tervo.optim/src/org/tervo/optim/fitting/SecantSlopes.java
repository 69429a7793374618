package org.tervo.optim.fitting;

import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.tervo.optim.leastsquares.Linearization;

/**
 * Stands in for derivatives whose formula fails where the residual has a value. The slope of (t/scale)^0.8 in the scale
 * is infinity times 0 at t = 0; its secant is exactly 0, as it should be. A slope that is truly infinite becomes a
 * steep one, down which a search can leave the point.
 */
public final class SecantSlopes {
    /** As a share of the parameter: the root of the machine precision, as usual for a forward difference. */
    private static final double STEP = 1e-8;

    private SecantSlopes() {}

    /**
     * Overwrites such entries of the Jacobian. One stays as it is if its residual is undefined on both sides.
     *
     * @param size of each parameter; asked only of one that is 0
     */
    public static void fillIn(
            Linearization at, double[] point, IntToDoubleFunction size, UnaryOperator<double[]> residuals) {
        DMatrixRMaj jacobian = at.jacobian();
        for (int column = 0; column < jacobian.numCols; column++) {
            for (int side = 1; side >= -1 && hasGap(at, column); side -= 2) {
                double[] moved = point.clone();
                double scale = point[column] == 0 ? size.applyAsDouble(column) : Math.abs(point[column]);
                moved[column] += side * STEP * scale;
                double[] beside = residuals.apply(moved);
                for (int row = 0; row < beside.length; row++) {
                    if (isGap(at, row, column)) {
                        double rise = beside[row] - at.residuals()[row];
                        jacobian.set(row, column, rise / (moved[column] - point[column]));
                    }
                }
            }
        }
    }

    private static boolean hasGap(Linearization at, int column) {
        for (int row = 0; row < at.residuals().length; row++) {
            if (isGap(at, row, column)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isGap(Linearization at, int row, int column) {
        return !Double.isFinite(at.jacobian().unsafe_get(row, column)) && Double.isFinite(at.residuals()[row]);
    }
}

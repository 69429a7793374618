package org.tervo.optim.leastsquares;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.tervo.math.normal.Vectors;

/**
 * The singular values of some scaled columns of a Jacobian.
 *
 * @param axes the right singular vectors, over those columns
 * @param loads the residuals' coordinates on the left ones
 */
public record Spectrum(double[] values, double[][] axes, double[] loads) {
    /** A singular value below this share of the greatest is within the error of the decomposition. */
    private static final double ROUNDING = 1e-14;

    /**
     * A step may exceed the radius by this factor. The radius is a guess, so solving for it exactly would gain nothing.
     */
    private static final double RADIUS_SLACK = 1.05;

    /** Only a guard: Newton's method on the secular equation rises to its root, mostly in a few rounds. */
    private static final int MOST_ROUNDS = 60;

    /**
     * Each column is divided by its scale, where that is not 0. There is a value for each, even with fewer residuals.
     */
    public static Spectrum of(Linearization at, int[] columns, double[] scales) {
        int rows = Math.max(columns.length, at.residuals().length);
        if (columns.length == 0) {
            return new Spectrum(new double[0], new double[0][], new double[0]);
        }
        DMatrixRMaj scaled = new DMatrixRMaj(rows, columns.length);
        for (int row = 0; row < at.residuals().length; row++) {
            for (int i = 0; i < columns.length; i++) {
                scaled.set(
                        row, i, scales[columns[i]] == 0 ? 0 : at.jacobian().get(row, columns[i]) / scales[columns[i]]);
            }
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(rows, columns.length, true, true, true);
        if (!svd.decompose(scaled)) {
            throw new ArithmeticException("the singular values did not converge");
        }
        DMatrixRMaj left = svd.getU(new DMatrixRMaj(1, 1), true);
        DMatrixRMaj right = svd.getV(new DMatrixRMaj(1, 1), true);
        return new Spectrum(
                Arrays.copyOf(svd.getSingularValues(), columns.length),
                IntStream.range(0, columns.length)
                        .mapToObj(axis ->
                                Arrays.copyOfRange(right.data, axis * columns.length, (axis + 1) * columns.length))
                        .toArray(double[][]::new),
                IntStream.range(0, columns.length)
                        .mapToDouble(axis -> Vectors.dot(
                                at.residuals(), Arrays.copyOfRange(left.data, axis * rows, (axis + 1) * rows)))
                        .toArray());
    }

    /** The axes whose values are above a share of the greatest. */
    public int[] above(double share) {
        double least = share * Arrays.stream(values).max().orElse(0);
        return IntStream.range(0, values.length)
                .filter(axis -> values[axis] > least)
                .toArray();
    }

    /** The scaled step that lowers the linearised sum of squares most within about a radius. */
    double[] step(double radius) {
        int[] axes = above(ROUNDING);
        double damping = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double squares = 0;
            double slope = 0;
            for (int axis : axes) {
                double part = Math.pow(values[axis] * loads[axis] / (values[axis] * values[axis] + damping), 2);
                squares += part;
                slope += part / (values[axis] * values[axis] + damping);
            }
            if (Math.sqrt(squares) <= RADIUS_SLACK * radius) {
                break;
            }
            // Newton's method on the inverse of the length, which is nearly linear.
            damping += (Math.sqrt(squares) / radius - 1) * squares / slope;
        }
        double[] step = new double[values.length];
        for (int axis : axes) {
            Vectors.add(-values[axis] * loads[axis] / (values[axis] * values[axis] + damping), this.axes[axis], step);
        }
        return step;
    }
}

package org.tervo.optim.leastsquares;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Residuals at a point, with their derivatives: a row for each residual and a column for each unknown. */
public record Linearization(double[] residuals, DMatrixRMaj jacobian) {
    public double sumOfSquares() {
        return Arrays.stream(residuals).map(value -> value * value).sum();
    }

    public boolean isFinite() {
        return Double.isFinite(sumOfSquares()) && !MatrixFeatures_DDRM.hasUncountable(jacobian);
    }

    /** One below the other. */
    public static Linearization stacked(List<Linearization> parts) {
        return new Linearization(
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.residuals()))
                        .toArray(),
                CommonOps_DDRM.concatRowsMulti(
                        parts.stream().map(Linearization::jacobian).toArray(DMatrixRMaj[]::new)));
    }

    /** Its coordinates in the span of some columns. */
    public Linearization projected(Qr span) {
        return new Linearization(span.project(new DMatrixRMaj(residuals)).data, span.project(jacobian));
    }

    public Linearization rows(int from, int to) {
        return new Linearization(
                Arrays.copyOfRange(residuals, from, to),
                DMatrixRMaj.wrap(
                        to - from,
                        jacobian.numCols,
                        Arrays.copyOfRange(jacobian.data, from * jacobian.numCols, to * jacobian.numCols)));
    }

    /** How much of the sum of squares a regression on the derivatives explains. */
    public double explained(Qr ofJacobian) {
        return Arrays.stream(ofJacobian.project(new DMatrixRMaj(residuals)).data)
                .map(value -> value * value)
                .sum();
    }
}

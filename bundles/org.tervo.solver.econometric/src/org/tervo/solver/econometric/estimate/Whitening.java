package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tervo.base.Words;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Qr;

/**
 * Combines equations so that their disturbances are uncorrelated and of variance 1.
 *
 * @param weights a W for which W'SW is the identity, S being the mean products of the residuals
 */
record Whitening(DMatrixRMaj weights) {
    /** Fails, naming the equations, if the covariance is singular. */
    static Whitening of(Problem problem, List<Linearization> raw) {
        DMatrixRMaj residuals = Problem.residualMatrix(raw);
        Qr qr = new Qr(residuals);
        if (!qr.hasFullRank()) {
            List<String> names = new ArrayList<>();
            for (int equation : qr.dependentColumns()) {
                names.add(problem.regressions().get(equation).name());
            }
            throw problem.failure("The residuals of " + Words.named("equation", names)
                    + " are zero or depend linearly on each other, so their covariance is"
                    + " singular. Make one an identity, or take a longer sample.");
        }
        DMatrixRMaj weights = qr.toBasis();
        CommonOps_DDRM.scale(Math.sqrt(residuals.numRows), weights);
        return new Whitening(weights);
    }

    /** Takes parts of equal length. */
    Linearization apply(List<Linearization> parts) {
        List<Linearization> combined = new ArrayList<>();
        for (int column = 0; column < weights.numCols; column++) {
            DMatrixRMaj residuals = new DMatrixRMaj(parts.get(0).residuals().length, 1);
            DMatrixRMaj jacobian = parts.get(0).jacobian().createLike();
            for (int part = 0; part < parts.size(); part++) {
                CommonOps_DDRM.addEquals(
                        residuals,
                        weights.get(part, column),
                        new DMatrixRMaj(parts.get(part).residuals()));
                CommonOps_DDRM.addEquals(
                        jacobian, weights.get(part, column), parts.get(part).jacobian());
            }
            combined.add(new Linearization(residuals.data, jacobian));
        }
        return Linearization.stacked(combined);
    }
}

package org.tervo.solver.econometric.estimate;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/**
 * Limited-information maximum likelihood (Anderson and Rubin, 1949): the coefficients for which the instruments explain
 * the least share of the residuals. For a linear equation that is one singular vector; any other is linearised again
 * until it rests.
 */
final class Liml {
    private static final double AT_REST = 1e-10;

    private Liml() {}

    static Fit fit(Problem problem) {
        if (problem.regressions().size() > 1) {
            throw problem.failure("liml estimates one equation at a time, but "
                    + problem.subject()
                    + " share a coefficient. Use threesls or fiml.");
        }
        Fit start = LeastSquares.fit(problem);
        Qr instruments = problem.regressions().get(0).instruments().orElseThrow();
        if (instruments.rank() >= problem.regressions().get(0).sample().size()) {
            throw problem.failure("liml needs more observations than instruments, but "
                    + problem.subject()
                    + " has "
                    + instruments.rank()
                    + " of each.");
        }
        double[] unknowns = start.unknowns().clone();
        for (int iteration = 1; iteration <= problem.mostIterations(); iteration++) {
            Linearization at = problem.at(unknowns).get(0);
            Qr both = new Qr(CommonOps_DDRM.concatColumnsMulti(at.jacobian(), new DMatrixRMaj(at.residuals())));
            if (!at.isFinite() || unknowns.length == 0 || !both.hasFullRank()) {
                if (at.isFinite()) {
                    return start;
                }
                break;
            }
            double[] direction = Matrices.times(both.toBasis(), leastExplained(instruments.project(both.basis()))).data;
            double[] step = Arrays.stream(direction, 0, unknowns.length)
                    .map(value -> value / direction[unknowns.length])
                    .toArray();
            Arrays.setAll(unknowns, i -> unknowns[i] + step[i]);
            if (NormOps_DDRM.normF(Matrices.times(at.jacobian(), new DMatrixRMaj(step)))
                    <= AT_REST * Math.sqrt(at.sumOfSquares())) {
                return new Fit(
                        problem,
                        unknowns,
                        covarianceFactor(problem, unknowns, instruments),
                        Double.POSITIVE_INFINITY,
                        iteration,
                        start.warnings());
            }
        }
        throw problem.unconverged("Its instruments may be too weak for liml.");
    }

    /** The right singular vector of the smallest singular value. */
    private static DMatrixRMaj leastExplained(DMatrixRMaj explained) {
        DMatrixRMaj square = CommonOps_DDRM.concatRowsMulti(explained, new DMatrixRMaj(1, explained.numCols));
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(false, true, true);
        svd.decompose(square);
        return SingularOps_DDRM.nullVector(svd, true, null);
    }

    /** Of s^2 (J'(I - kM)J)^-1, with s^2 the mean square of the residuals; or of its sandwich. */
    private static DMatrixRMaj covarianceFactor(Problem problem, double[] unknowns, Qr instruments) {
        Linearization at = problem.at(unknowns).get(0);
        double share = at.explained(instruments) / at.sumOfSquares();
        Qr qr = new Qr(at.jacobian());
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(false, true, true);
        svd.decompose(instruments.project(qr.basis()));
        DMatrixRMaj factor = Matrices.times(qr.toBasis(), svd.getV(Matrices.empty(), false));
        double variance = at.sumOfSquares() / at.residuals().length;
        CommonOps_DDRM.multCols(
                factor,
                Arrays.stream(svd.getSingularValues(), 0, unknowns.length)
                        .map(value -> Math.sqrt(variance * (1 - share) / (value * value - share)))
                        .toArray());
        if (!problem.errors().isRobust()) {
            return factor;
        }
        DMatrixRMaj bread = Matrices.scaled(1 / variance, Matrices.timesTransposed(factor, factor));
        DMatrixRMaj fitted = problem.regressions().get(0).fitted(at).jacobian();
        return problem.errors().sandwichFactor(Matrices.timesTransposed(bread, fitted), at.residuals(), problem);
    }
}

package org.tervo.solver.econometric.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.EigenOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/**
 * Full-information maximum likelihood, by Newton's method on the exact gradient. Steps are measured in standard errors,
 * and the curvature comes from central differences of the gradient.
 */
final class Fiml {
    private static final double PROBE = 1e-4;
    private static final double AT_REST = 1e-8;
    private static final double FLATTEST = 1e-8;
    private static final double LONGEST_STEP = 3;
    private static final double ROUNDING = 1e-12;

    private final Problem problem;
    private final Likelihood likelihood;
    private double[] unknowns;
    private Likelihood.Point at;
    private DMatrixRMaj axes = new DMatrixRMaj(0, 0);
    private double[] curvatures = {};

    /** The frame must hold the estimates to start from. */
    Fiml(Problem problem) {
        this.problem = problem;
        likelihood = new Likelihood(problem);
        unknowns = problem.coefficients().read(problem.samples().frame());
        Whitening.of(problem, problem.at(unknowns));
        at = likelihood.at(unknowns);
    }

    Fit fit() {
        if (!Double.isFinite(at.value())) {
            throw likelihood.fault();
        }
        for (int iteration = 1; iteration <= problem.mostIterations(); iteration++) {
            problem.progress().report(1 - Math.pow(0.8, iteration), "iteration " + iteration);
            measureCurvature();
            double[] slopes = Matrices.transposeTimes(axes, new DMatrixRMaj(at.gradient())).data;
            double[] step = IntStream.range(0, slopes.length)
                    .mapToDouble(i -> slopes[i] / Math.max(FLATTEST, Math.abs(curvatures[i])))
                    .toArray();
            double length = NormOps_DDRM.normF(new DMatrixRMaj(step));
            if (length <= AT_REST) {
                return finish(iteration);
            }
            if (!climb(Matrices.times(axes, new DMatrixRMaj(step)).data, Math.min(1, LONGEST_STEP / length))) {
                break;
            }
        }
        throw problem.unconverged("The likelihood may have no maximum; compare with threesls.");
    }

    /** Finds axes along which the likelihood's curvature is diagonal. */
    private void measureCurvature() {
        problem.requireIdentified(unknowns);
        List<Linearization> parts = problem.at(unknowns);
        DMatrixRMaj scale = new Qr(Whitening.of(problem, parts).apply(parts).jacobian()).toBasis();
        int size = unknowns.length;
        DMatrixRMaj hessian = new DMatrixRMaj(size, size);
        for (int column = 0; column < size; column++) {
            double[] direction = CommonOps_DDRM.extractColumn(scale, column, null).data;
            Likelihood.Point below = likelihood.at(moved(direction, -PROBE));
            Likelihood.Point above = likelihood.at(moved(direction, PROBE));
            if (!Double.isFinite(below.value() + above.value())) {
                throw problem.failure("The likelihood of "
                        + problem.subject()
                        + " rises towards the edge of its domain, and has no maximum.");
            }
            DMatrixRMaj change =
                    Matrices.difference(new DMatrixRMaj(below.gradient()), new DMatrixRMaj(above.gradient()));
            CommonOps_DDRM.insert(
                    Matrices.scaled(0.25 / PROBE, Matrices.transposeTimes(scale, change)), hessian, 0, column);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        eigen.decompose(Matrices.sum(hessian, Matrices.transposed(hessian)));
        curvatures = IntStream.range(0, size)
                .mapToDouble(i -> eigen.getEigenvalue(i).real)
                .toArray();
        axes = Matrices.times(scale, EigenOps_DDRM.createMatrixV(eigen));
    }

    private boolean climb(double[] step, double longest) {
        // The units shift a log-likelihood, and may leave it near 0 while its terms are not.
        double terms = Math.abs(at.value())
                + problem.regressions().stream()
                        .mapToInt(each -> each.sample().size())
                        .sum();
        for (double share = longest; share > ROUNDING; share /= 2) {
            Likelihood.Point next = likelihood.at(moved(step, share));
            if (next.value() >= at.value() - ROUNDING * terms) {
                unknowns = moved(step, share);
                at = next;
                return true;
            }
        }
        return false;
    }

    /** A linear model gets the asymptotic covariance of Hausman (1975); any other the inverse of the curvature. */
    private Fit finish(int iterations) {
        if (Arrays.stream(curvatures).anyMatch(curvature -> curvature < 100 * FLATTEST)) {
            throw problem.failure("The likelihood of "
                    + problem.subject()
                    + " is flat or not at a maximum where the search ended, so the model is"
                    + " not identified.");
        }
        DMatrixRMaj factor = axes.copy();
        CommonOps_DDRM.multCols(
                factor,
                Arrays.stream(curvatures)
                        .map(curvature -> 1 / Math.sqrt(curvature))
                        .toArray());
        if (likelihood.isLinear()) {
            factor = new Qr(Whitening.of(problem, problem.at(unknowns))
                            .apply(likelihood.atReducedForm(unknowns))
                            .jacobian())
                    .toBasis();
        }
        return new Fit(problem, unknowns, factor, Double.POSITIVE_INFINITY, iterations);
    }

    private double[] moved(double[] direction, double distance) {
        return IntStream.range(0, unknowns.length)
                .mapToDouble(i -> unknowns[i] + distance * direction[i])
                .toArray();
    }
}

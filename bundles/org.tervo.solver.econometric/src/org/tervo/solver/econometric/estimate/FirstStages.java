package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.HypothesisTest;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.econometric.sample.Observations;

/** How well the instruments that an equation excludes explain each of its regressors that is no instrument. */
final class FirstStages {
    /** Staiger and Stock's (1997) rule of thumb for the F statistic. */
    private static final double WEAK = 10;

    /** A regressor is an instrument if the instruments leave no more than this share of its length. */
    private static final double SPANNED = 1e-8;

    private FirstStages() {}

    /** An F test for each such regressor, named by its coefficient; none for an equation without instruments. */
    static List<HypothesisTest> of(Problem problem, Regression regression, Linearization at) {
        if (regression.instruments().isEmpty()) {
            return List.of();
        }
        Qr instruments = regression.instruments().get();
        DMatrixRMaj unexplained =
                Matrices.difference(at.jacobian(), regression.fitted(at).jacobian());
        double[] whole = Qr.columnLengths(at.jacobian());
        double[] left = Qr.columnLengths(unexplained);
        int[] included = IntStream.range(0, whole.length)
                .filter(i -> whole[i] > 0 && left[i] <= SPANNED * whole[i])
                .toArray();
        DMatrixRMaj excluded = excluded(instruments, Matrices.columns(at.jacobian(), included));
        int freedom = regression.sample().size() - instruments.rank();
        StandardErrors errors = problem.errors();
        List<Observations> samples = List.of(regression.sample());
        List<HypothesisTest> tests = new ArrayList<>();
        for (int unknown = 0; unknown < whole.length; unknown++) {
            if (left[unknown] <= SPANNED * whole[unknown] || excluded.numCols == 0) {
                continue;
            }
            int[] column = {unknown};
            double[] effects = Matrices.transposeTimes(excluded, Matrices.columns(at.jacobian(), column)).data;
            double[] residuals = Matrices.columns(unexplained, column).data;
            DMatrixRMaj factor = errors.isRobust()
                    ? errors.sandwichFactor(Matrices.transposed(excluded), residuals, samples, instruments.rank())
                    : Matrices.scaled(left[unknown] / Math.sqrt(freedom), CommonOps_DDRM.identity(effects.length));
            tests.add(TestStatistic.wald(effects, factor, freedom)
                    .named(problem.coefficients().freeColumn(unknown).name()));
        }
        return tests;
    }

    /** A sentence for a run's message, after a space; empty unless some instruments are weak. */
    static String summary(EstimationResult result) {
        Set<String> weak = new LinkedHashSet<>();
        for (EquationFit fit : result.getEquations()) {
            for (HypothesisTest stage : fit.getFirstStages()) {
                if (stage.getValue() < WEAK) {
                    weak.add(stage.getName());
                }
            }
        }
        return weak.isEmpty()
                ? ""
                : " The instruments are weak for " + Words.all(weak) + ": the first-stage F is below "
                        + Numbers.brief(WEAK) + ".";
    }

    /** Orthonormal columns that span what the instruments add to the included regressors. */
    private static DMatrixRMaj excluded(Qr instruments, DMatrixRMaj included) {
        DMatrixRMaj taken = new Qr(instruments.project(included)).basis();
        if (taken.numCols == 0) {
            return instruments.basis();
        }
        if (taken.numCols == instruments.rank()) {
            return new DMatrixRMaj(included.numRows, 0);
        }
        QRDecomposition<DMatrixRMaj> completion = DecompositionFactory_DDRM.qr();
        completion.decompose(taken.copy());
        DMatrixRMaj all = completion.getQ(CommonOps_DDRM.identity(taken.numRows), false);
        int[] others = IntStream.range(taken.numCols, taken.numRows).toArray();
        return Matrices.times(instruments.basis(), Matrices.columns(all, others));
    }
}

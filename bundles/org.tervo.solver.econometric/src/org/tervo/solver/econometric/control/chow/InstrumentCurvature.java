package org.tervo.solver.econometric.control.chow;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.tervo.base.Words;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.system.Frame;

/**
 * Inverts Chow's C'HC, the curvature of the loss in one period's instruments, from the last period back. Where it is
 * singular, some mix of instruments does nothing; the pseudo-inverse then leaves that mix as it is.
 */
final class InstrumentCurvature {
    /**
     * An eigenvalue below this is 0. The matrix is scaled to a diagonal of at most 1, so this leaves the recursion five
     * digits to lose to rounding.
     */
    private static final double SINGULAR = 1e-10;
    /**
     * A curvature below this share of the loss's terms, a few rounding errors, is noise, and must not be scaled up to
     * look like more.
     */
    private static final double ROUNDING = 1e-15;

    /** Only an eigenvalue well beyond the noise shows that the loss has no minimum. */
    private static final double NEGATIVE_CURVATURE = -1e3 * SINGULAR;

    /** The least eigenvalue of a definite inverse. It keeps a preconditioner's condition near a million. */
    private static final double LEAST_DEFINITE = 1e4 * SINGULAR;

    /** An instrument with a smaller part in a unit eigenvector is not named as sharing in it. */
    private static final double LEAST_COMPONENT = 1e-3;

    private final Horizon horizon;
    private final boolean definite;

    /** The natural size of each series. */
    private final double[] sizes;

    /** For each instrument, the largest curvature so far. */
    private final double[] usual;

    /** A definite inverse takes an idle mix to curve a little, and so has no zero. */
    InstrumentCurvature(Horizon horizon, double[] sizes, boolean definite) {
        this.sizes = sizes;
        this.definite = definite;
        this.horizon = horizon;
        usual = new double[horizon.instruments.size()];
    }

    /**
     * Returns the pseudo-inverse of the block with which a form begins, and sets the bits of the instruments in idle
     * mixes. The stages must come from the last back.
     *
     * @param size that of the form's terms
     * @throws RunFailure if the block has negative curvature
     */
    double[][] invert(int stage, int[] instruments, double[][] form, double size, Frame path, BitSet idle) {
        int count = instruments.length;
        double[][] inverse = new double[count][count];
        if (count == 0) {
            return inverse;
        }
        double[] units = new double[count];
        for (int i = 0; i < count; i++) {
            int series = horizon.instruments.get(instruments[i]).series();
            double scale = Math.max(sizes[series], Math.abs(path.get(horizon.period(stage), series)));
            usual[instruments[i]] = Math.max(usual[instruments[i]], Math.abs(form[i][i]));
            double typical = Math.max(usual[instruments[i]], ROUNDING / SINGULAR * size / (scale * scale));
            units[i] = typical > 0 ? 1 / Math.sqrt(typical) : scale;
        }
        DMatrixRMaj scaled = new DMatrixRMaj(count, count);
        Arrays.setAll(
                scaled.data,
                at -> (form[at / count][at % count] + form[at % count][at / count])
                        / 2
                        * units[at / count]
                        * units[at % count]);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(count, true, true);
        boolean found = Arrays.stream(scaled.data).allMatch(Double::isFinite) && eigen.decompose(scaled);
        for (int k = 0; k < count; k++) {
            double value = found ? eigen.getEigenvalue(k).real : Double.NaN;
            if (!(value >= NEGATIVE_CURVATURE)) {
                throw notConvex(stage, instruments);
            }
            value = definite ? Math.max(value, LEAST_DEFINITE) : value;
            double[] vector = eigen.getEigenVector(k).data;
            for (int i = 0; i < count; i++) {
                idle.set(
                        instruments[i],
                        idle.get(instruments[i]) || value <= SINGULAR && Math.abs(vector[i]) > LEAST_COMPONENT);
                for (int j = 0; j < count && value > SINGULAR; j++) {
                    inverse[i][j] += vector[i] * units[i] * vector[j] * units[j] / value;
                }
            }
        }
        return inverse;
    }

    private RunFailure notConvex(int stage, int[] instruments) {
        return new RunFailure(
                "In "
                        + horizon.over.label(horizon.period(stage))
                        + ", the loss of the linearised model has no minimum in "
                        + Words.all(Arrays.stream(instruments)
                                .mapToObj(i -> horizon.instruments.get(i).name())
                                .toList())
                        + ": it curves downwards. Check the signs of the weights and the cross"
                        + " terms, or use method = grg with bounds.",
                null);
    }
}

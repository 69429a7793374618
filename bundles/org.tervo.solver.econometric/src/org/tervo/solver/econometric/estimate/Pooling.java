package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tervo.base.Numbers;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/**
 * Least squares over equations that share coefficients. In their joint sum an equation in rates is lost in the rounding
 * of one in billions, so each one's own coefficients are handled apart, by the theorem of Frisch and Waugh.
 */
final class Pooling {
    /** Residuals that are so many times larger leave the other equation no say. */
    private static final double DOMINANT = 100;

    private final Problem problem;

    /** The unknowns that move several equations. */
    private final int[] shared;

    /** For each equation, those that move it alone. */
    private final List<int[]> own = new ArrayList<>();

    Pooling(Problem problem, double[] estimates) {
        this.problem = problem;
        List<double[]> effects = new ArrayList<>();
        int[] users = new int[estimates.length];
        for (Linearization part : problem.at(estimates)) {
            double[] lengths = Qr.columnLengths(part.jacobian());
            Arrays.setAll(users, i -> users[i] + (lengths[i] > 0 ? 1 : 0));
            effects.add(lengths);
        }
        shared = IntStream.range(0, users.length).filter(i -> users[i] > 1).toArray();
        for (double[] lengths : effects) {
            own.add(IntStream.range(0, users.length)
                    .filter(i -> users[i] == 1 && lengths[i] > 0)
                    .toArray());
        }
    }

    /** Fits each equation's own coefficients again, with the shared ones held. */
    double[] refine(double[] estimates) {
        double[] point = estimates;
        for (Regression each : problem.regressions()) {
            point = LevenbergMarquardt.minimize(
                            unknowns -> holding(shared, each.instrumented(problem.at(unknowns, each))),
                            point,
                            problem.mostIterations())
                    .point();
        }
        return point;
    }

    /** An F for which F F' is the covariance of the estimates. Classically, each equation has its own variance. */
    DMatrixRMaj covarianceFactor(double[] estimates) {
        if (problem.errors().isRobust() && estimates.length > 0) {
            List<Linearization> parts = problem.fitted(estimates);
            return problem.errors()
                    .sandwichFactor(
                            influence(parts), Linearization.stacked(parts).residuals(), problem);
        }
        double[] deviations = deviations(estimates);
        List<Linearization> parts = problem.instrumented(estimates);
        DMatrixRMaj factor = influence(parts);
        double[] ofRow = new double[factor.numCols];
        for (int i = 0, first = 0; i < parts.size(); first += parts.get(i++).residuals().length) {
            Arrays.fill(ofRow, first, first + parts.get(i).residuals().length, deviations[i]);
        }
        CommonOps_DDRM.multCols(factor, ofRow);
        return factor;
    }

    /** How the estimates respond to the residuals, with a column for each. */
    private DMatrixRMaj influence(List<Linearization> parts) {
        int unknowns = problem.coefficients().freeCount();
        int rows = parts.stream().mapToInt(part -> part.residuals().length).sum();
        DMatrixRMaj factor = new DMatrixRMaj(unknowns, rows);
        // What the own regressors leave of the shared ones, and how all unknowns follow those.
        DMatrixRMaj rest = new DMatrixRMaj(rows, shared.length);
        DMatrixRMaj following = new DMatrixRMaj(unknowns, shared.length);
        for (int i = 0, first = 0; i < parts.size(); first += parts.get(i++).residuals().length) {
            DMatrixRMaj common = Matrices.columns(parts.get(i).jacobian(), shared);
            if (own.get(i).length > 0) {
                Qr qr = new Qr(Matrices.columns(parts.get(i).jacobian(), own.get(i)));
                DMatrixRMaj inverse = Matrices.timesTransposed(qr.toBasis(), qr.basis());
                insertRows(inverse, own.get(i), first, factor);
                insertRows(Matrices.scaled(-1, Matrices.times(inverse, common)), own.get(i), 0, following);
                common = Matrices.difference(common, Matrices.times(qr.basis(), qr.project(common)));
            }
            insertRows(common, IntStream.range(first, first + common.numRows).toArray(), 0, rest);
        }
        if (shared.length > 0) {
            insertRows(CommonOps_DDRM.identity(shared.length), shared, 0, following);
            Qr qr = new Qr(rest);
            CommonOps_DDRM.multAdd(following, Matrices.timesTransposed(qr.toBasis(), qr.basis()), factor);
        }
        return factor;
    }

    /** A warning, if the equations' units decide how much each counts. */
    Optional<String> imbalance(double[] estimates) {
        double[] deviations = deviations(estimates);
        int largest = 0;
        int smallest = 0;
        for (int i = 0; i < deviations.length; i++) {
            largest = deviations[i] > deviations[largest] ? i : largest;
            smallest = deviations[i] < deviations[smallest] ? i : smallest;
        }
        double ratio = deviations[largest] / deviations[smallest];
        if (shared.length == 0 || !(ratio > DOMINANT && Double.isFinite(ratio))) {
            return Optional.empty();
        }
        return Optional.of("The residuals of equation "
                + problem.regressions().get(largest).name()
                + " are "
                + Numbers.rounded(ratio, 2)
                + " times those of "
                + problem.regressions().get(smallest).name()
                + ", with which it is estimated for a shared coefficient. Least squares add"
                + " them up as they are, so the estimates depend on their units. Write the"
                + " equations in like units, or use fiml.");
    }

    /** Overwrites the slopes of some unknowns with 0. */
    static Linearization holding(int[] unknowns, Linearization at) {
        for (int row = 0; row < at.residuals().length; row++) {
            for (int unknown : unknowns) {
                at.jacobian().set(row, unknown, 0);
            }
        }
        return at;
    }

    private double[] deviations(double[] estimates) {
        return problem.at(estimates).stream()
                .mapToDouble(raw -> Math.sqrt(raw.sumOfSquares() / Math.max(1, LeastSquares.degreesOfFreedom(raw))))
                .toArray();
    }

    private static void insertRows(DMatrixRMaj part, int[] rows, int firstColumn, DMatrixRMaj whole) {
        for (int i = 0; i < rows.length; i++) {
            for (int column = 0; column < part.numCols; column++) {
                whole.set(rows[i], firstColumn + column, part.get(i, column));
            }
        }
    }
}

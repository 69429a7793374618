package org.tervo.optim.fitting;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.tervo.math.ints.IntList;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;

/**
 * Takes the linear parameters out of a search, by solving for them at each point: Golub and Pereyra's variable
 * projection, with Kaufman's simpler Jacobian. They then need no start, and the curved valley of a*x^b, along which a
 * changes by powers of ten, is gone.
 */
final class VariableProjection {
    /** A column of which the linear parameters leave a smaller share holds only rounding error. */
    private static final double CANCELLED = 1e-11;

    private final Residuals residuals;
    private final List<Parameter> parameters;
    private final int[] linear;
    private final int[] nonlinear;

    VariableProjection(Residuals residuals, List<Parameter> parameters) {
        this.residuals = residuals;
        this.parameters = parameters;
        IntList solved = new IntList();
        IntList searched = new IntList();
        for (int i = 0; i < parameters.size(); i++) {
            (parameters.get(i).linear() ? solved : searched).add(i);
        }
        linear = solved.toArray();
        nonlinear = searched.toArray();
    }

    int[] nonlinear() {
        return nonlinear;
    }

    /**
     * The point with the best linear parameters. One that would cross a bound is held on it, which is nearly always
     * best.
     */
    double[] completed(double[] start) {
        double[] point = start.clone();
        for (int i : linear) {
            point[i] = parameters.get(i).confine(0);
        }
        for (int[] free = linear; free.length > 0; ) {
            Linearization at = residuals.linearized(point);
            DMatrixRMaj regressors = Matrices.columns(at.jacobian(), free);
            if (!Double.isFinite(at.sumOfSquares()) || MatrixFeatures_DDRM.hasUncountable(regressors)) {
                return start;
            }
            double[] excess = new Qr(regressors).solve(at.residuals());
            IntList within = new IntList();
            for (int i = 0; i < free.length; i++) {
                double best = point[free[i]] - excess[i];
                point[free[i]] = parameters.get(free[i]).confine(best);
                if (point[free[i]] == best) {
                    within.add(free[i]);
                }
            }
            free = within.size() == free.length ? new int[0] : within.toArray();
        }
        return point;
    }

    /** Where Levenberg-Marquardt in the nonlinear parameters alone ends. */
    double[] descend(double[] start, int mostIterations) {
        double[] first = new double[nonlinear.length];
        double[] lower = first.clone();
        double[] upper = first.clone();
        for (int i = 0; i < nonlinear.length; i++) {
            first[i] = start[nonlinear[i]];
            lower[i] = parameters.get(nonlinear[i]).lower();
            upper[i] = parameters.get(nonlinear[i]).upper();
        }
        LevenbergMarquardt.Solution end = LevenbergMarquardt.minimize(
                values -> projected(pointWith(values, start)), first, lower, upper, mostIterations);
        return pointWith(end.point(), start);
    }

    private double[] pointWith(double[] nonlinearValues, double[] start) {
        double[] point = start.clone();
        for (int i = 0; i < nonlinear.length; i++) {
            point[nonlinear[i]] = nonlinearValues[i];
        }
        return completed(point);
    }

    /** With the part of the derivatives that the linear parameters cannot make up for. */
    private Linearization projected(double[] point) {
        Linearization at = residuals.linearized(point);
        DMatrixRMaj slopes = Matrices.columns(at.jacobian(), nonlinear);
        IntList free = new IntList();
        for (int i : linear) {
            if (parameters.get(i).isInside(point[i])) {
                free.add(i);
            }
        }
        if (free.isEmpty() || !at.isFinite()) {
            return new Linearization(at.residuals(), slopes);
        }
        Qr span = new Qr(Matrices.columns(at.jacobian(), free.toArray()));
        DMatrixRMaj rest = Matrices.difference(slopes, Matrices.times(span.basis(), span.project(slopes)));
        double[] before = Qr.columnLengths(slopes);
        double[] after = Qr.columnLengths(rest);
        for (int cell = 0; cell < rest.getNumElements(); cell++) {
            if (after[cell % after.length] <= CANCELLED * before[cell % after.length]) {
                rest.data[cell] = 0;
            }
        }
        return new Linearization(at.residuals(), rest);
    }
}

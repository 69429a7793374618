package org.tervo.optim.nonlinear;

import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.math.normal.Vectors;

/** A feasible point with its basis, duals and reduced gradient. */
final class Iterate {
    /** Up to so many variables, a projection costs next to nothing. */
    private static final int SMALL = 100;

    final Aim aim;
    final Derivatives at;
    final Tableau tableau;
    final BasisFactors factors;
    final BasisChoice basis;
    final Restoration restoration;
    final Point point;
    final double[] duals;

    /** The slope of the aim along each nonbasic variable. */
    final double[] slopes;

    /** Whether the program factors its own bases, as general sparse factors of its Jacobian would be slow. */
    final boolean structured;

    final Runnable checkpoint;
    private final double[] costs;
    private final double[] move;
    private final double[] product;
    private Optional<NonlinearProgram.Curvature> curvature = Optional.empty();
    private boolean curvatureKnown;
    private @Nullable Projection projection;

    Iterate(NonlinearProgram program, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        aim = new Aim(program);
        at = new Derivatives(aim);
        Optional<BasisFactors> structure = program.structure();
        factors = structure.orElseGet(() -> new SparseFactors(aim.rows));
        tableau = new Tableau(aim, at, factors);
        structured = structure.isPresent();
        basis = new BasisChoice(aim, at, tableau, structured);
        restoration = new Restoration(aim, at, tableau, this::projection, checkpoint);
        if (!structured && aim.size <= SMALL) {
            restoration.spreadCorrections();
        }
        point = newPoint();
        duals = new double[aim.rows];
        slopes = new double[aim.size];
        costs = new double[aim.size];
        move = new double[aim.size];
        product = new double[aim.size];
    }

    Projection projection() {
        Projection made = projection == null ? new Projection(aim, at) : Objects.requireNonNull(projection);
        projection = made;
        return made;
    }

    /** What an evaluation costs, in entries of the Jacobian. */
    int work() {
        return 1 + aim.columns + at.jacobian.entries();
    }

    Point newPoint() {
        return new Point(aim.size, aim.rows);
    }

    /** Computes the duals and the slopes, after the point, the aim or the basis has changed. */
    void price() {
        double weight = aim.objectiveWeight();
        for (int column = 0; column < aim.columns; column++) {
            costs[column] = weight * at.gradient[column];
        }
        System.arraycopy(aim.penalties, 0, costs, aim.columns, aim.rows);
        tableau.solveTransposed(costs, duals);
        for (int variable = 0; variable < aim.size; variable++) {
            slopes[variable] = tableau.isBasic[variable] ? 0 : costs[variable] - at.jacobian.dot(variable, duals);
        }
    }

    /** The size of the terms whose sum is a variable's slope. */
    double terms(int variable) {
        return Math.abs(costs[variable]) + at.jacobian.absoluteDot(variable, duals);
    }

    /** The aim at a point nearby, as it would be if its residuals were taken out. */
    double merit(Point near) {
        double value = aim.value(near);
        for (int row = 0; row < aim.rows; row++) {
            value -= duals[row] * near.residuals[row];
        }
        return value;
    }

    /** The rounding error of {@link #merit}. */
    double noise() {
        return 2e-15 * aimSize();
    }

    /** How large the terms of the aim are at the point. */
    double aimSize() {
        double terms = Math.abs(aim.value(point));
        for (int variable = 0; variable < aim.size; variable++) {
            terms += point.z[variable] == 0 ? 0 : Math.abs(point.z[variable]) * terms(variable) / Math.sqrt(aim.size);
        }
        return terms;
    }

    void forgetCurvature() {
        curvatureKnown = false;
    }

    boolean hasCurvature() {
        if (!curvatureKnown) {
            curvature = aim.program.curvature(at.inside(point.z), aim.objectiveWeight(), duals);
            curvatureKnown = true;
        }
        return curvature.isPresent();
    }

    /** The reduced Hessian over some nonbasic variables, times their moves. */
    double[] curve(int[] variables, double[] moves) {
        tableau.expand(variables, moves, move);
        return tableau.reduce(curveColumns(move), variables);
    }

    /** The Hessian times a move of the columns; what is undefined counts as 0. It serves until the next call. */
    double[] curveColumns(double[] ofColumns) {
        checkpoint.run();
        if (!hasCurvature()) {
            throw new IllegalStateException("The program has no second derivatives");
        }
        curvature.orElseThrow().times(ofColumns, product);
        for (int column = 0; column < aim.columns; column++) {
            product[column] = Double.isFinite(product[column]) ? product[column] : 0;
        }
        return product;
    }

    Optional<int[]> convexSupport() {
        return hasCurvature() ? curvature.orElseThrow().convexSupport() : Optional.empty();
    }

    /** The whole reduced Hessian from the moves of the columns that enter the Hessian, with no transposed solve. */
    double[][] curveAll(int[] variables, int[] support) {
        double[][] moves = new double[variables.length][];
        double[][] matrix = new double[variables.length][variables.length];
        for (int i = 0; i < variables.length && support.length > 0; i++) {
            tableau.expand(new int[] {variables[i]}, new double[] {1}, move);
            moves[i] = Tableau.gather(move, support);
            double[] bent = Tableau.gather(curveColumns(move), support);
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Vectors.dot(bent, moves[j]);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    Optional<UnaryOperator<double[]>> inverseOver(int[] variables) {
        return hasCurvature() ? curvature.orElseThrow().inverseOver(variables) : Optional.empty();
    }
}

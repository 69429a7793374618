package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tervo.math.basis.BasisLu;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparseVector;

/**
 * Finds the shortest moves of the columns, in scales, that do something to the rows, from the normal equations or,
 * where those are dense, from the factors of [I J'; J -d]. Unlike moves of the basic variables, these do not depend on
 * the choice of a basis.
 */
final class Projection {
    /** Enough to keep rows that others imply from making the matrix singular. */
    static final double LEAST_DAMPING = 1e-10;

    /** Only what would soon underflow is dropped from a solve, since the entries of a move may differ by any factor. */
    private static final double DROP_TOLERANCE = 1e-100;

    /**
     * The share of its usual scale that a row keeps if none of its columns may move. It is divided by, so it must not
     * be 0.
     */
    private static final double LEAST_ROW_SCALE = 1e-8;

    private final Phase phase;
    private final Derivatives at;
    private final Optional<NormalEquations> normal;

    /** The Jacobian in scales, with zeros for what is not taken. */
    private final SparseMatrix scaled;

    private final BasisLu lu;
    private final int[] order;
    private final double[] units;
    private final SparseVector work;

    Projection(Phase phase, Derivatives at) {
        this.phase = phase;
        this.at = at;
        SparseMatrix pattern = phase.program.pattern();
        normal = NormalEquations.of(pattern);
        scaled = pattern.with(new double[pattern.entries()]);
        lu = new BasisLu(normal.isPresent() ? 0 : phase.size, DROP_TOLERANCE);
        order = IntStream.range(0, phase.size).toArray();
        units = new double[phase.size];
        work = new SparseVector(phase.size);
    }

    /**
     * Prepares for solves.
     *
     * @param taken the columns that may move, and the rows that count
     * @param damping what a row may be missed by, against the length of the move; above 0
     */
    void factor(IntPredicate taken, double[] scales, double damping) {
        for (int variable = 0; variable < phase.size; variable++) {
            double unit = variable < phase.columns ? scales[variable] : 1 / scales[variable];
            units[variable] = taken.test(variable) ? unit : 0;
        }
        if (normal.isEmpty()) {
            factorWhole(damping);
            return;
        }
        for (int column = 0; column < phase.columns; column++) {
            for (int entry = scaled.starts()[column]; entry < scaled.starts()[column + 1]; entry++) {
                scaled.values()[entry] =
                        at.jacobian.values()[entry] * units[column] * units[phase.columns + scaled.indices()[entry]];
            }
        }
        normal.get().factor(scaled.values(), damping);
    }

    private void factorWhole(double damping) {
        SparseMatrix columns = at.jacobian.scaled(Arrays.copyOfRange(units, phase.columns, phase.size), units);
        SparseMatrix rows = columns.transposed();
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        for (int variable = 0; variable < phase.size; variable++) {
            boolean column = variable < phase.columns;
            SparseMatrix part = column ? columns : rows;
            int line = column ? variable : variable - phase.columns;
            matrix.add(variable, column || units[variable] == 0 ? 1 : -damping);
            for (int entry = part.starts()[line]; entry < part.starts()[line + 1]; entry++) {
                if (column || part.indices()[entry] < phase.columns) {
                    matrix.add(part.indices()[entry] + (column ? phase.columns : 0), part.values()[entry]);
                }
            }
            matrix.endColumn();
        }
        if (Arrays.stream(order).anyMatch(variable -> variable >= phase.size)) {
            Arrays.setAll(order, variable -> variable);
        }
        lu.factor(matrix.build(phase.size).withLogicals(), order);
    }

    /** Without damping, and with the rows scaled to suit the scales of the columns. */
    void factor(IntPredicate taken, double[] ofColumns) {
        double[] scales = Arrays.copyOf(ofColumns, phase.size);
        Arrays.setAll(
                scales,
                variable -> variable < phase.columns ? scales[variable] : LEAST_ROW_SCALE * at.scales[variable]);
        SparseMatrix jacobian = at.jacobian;
        for (int column = 0; column < phase.columns; column++) {
            for (int entry = jacobian.starts()[column];
                    entry < jacobian.starts()[column + 1] && taken.test(column);
                    entry++) {
                int row = phase.columns + jacobian.indices()[entry];
                scales[row] = Math.max(scales[row], Math.abs(jacobian.values()[entry]) * scales[column]);
            }
        }
        factor(taken, scales, LEAST_DAMPING);
    }

    /** The move that follows a pull on the columns, and changes the rows by given amounts; both are in one vector. */
    double[] solve(double[] wanted) {
        if (normal.isEmpty()) {
            return solveWhole(wanted);
        }
        double[] move = new double[phase.size];
        double[] rows = new double[phase.rows];
        for (int row = 0; row < phase.rows; row++) {
            rows[row] = -wanted[phase.columns + row] * units[phase.columns + row];
        }
        for (int column = 0; column < phase.columns; column++) {
            move[column] = wanted[column] * units[column];
            scaled.addColumn(column, move[column], rows);
        }
        normal.get().solve(rows);
        for (int column = 0; column < phase.columns; column++) {
            move[column] = (move[column] - scaled.dot(column, rows)) * units[column];
        }
        return move;
    }

    private double[] solveWhole(double[] wanted) {
        work.clear();
        for (int variable = 0; variable < phase.size; variable++) {
            work.values[variable] = wanted[variable] * units[variable];
        }
        work.relist();
        lu.solve(work);
        double[] move = new double[phase.size];
        for (int position = 0; position < phase.size; position++) {
            int variable = order[position];
            if (variable < phase.columns) {
                move[variable] = work.values[position] * units[variable];
            }
        }
        return move;
    }
}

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

    private final Aim aim;
    private final Derivatives at;
    private final Optional<NormalEquations> normal;

    /** The Jacobian in scales, with zeros for what is not taken. */
    private final SparseMatrix scaled;

    private final BasisLu lu;
    private final int[] order;
    private final double[] units;
    private final SparseVector work;

    Projection(Aim aim, Derivatives at) {
        this.aim = aim;
        this.at = at;
        SparseMatrix pattern = aim.program.pattern();
        normal = NormalEquations.of(pattern);
        scaled = pattern.with(new double[pattern.entries()]);
        lu = new BasisLu(normal.isPresent() ? 0 : aim.size, 1e-100);
        order = IntStream.range(0, aim.size).toArray();
        units = new double[aim.size];
        work = new SparseVector(aim.size);
    }

    /**
     * Prepares for solves.
     *
     * @param taken the columns that may move, and the rows that count
     * @param damping what a row may be missed by, against the length of the move; above 0
     */
    void factor(IntPredicate taken, double[] scales, double damping) {
        for (int variable = 0; variable < aim.size; variable++) {
            double unit = variable < aim.columns ? scales[variable] : 1 / scales[variable];
            units[variable] = taken.test(variable) ? unit : 0;
        }
        if (normal.isEmpty()) {
            factorWhole(damping);
            return;
        }
        for (int column = 0; column < aim.columns; column++) {
            for (int entry = scaled.starts()[column]; entry < scaled.starts()[column + 1]; entry++) {
                scaled.values()[entry] =
                        at.jacobian.values()[entry] * units[column] * units[aim.columns + scaled.indices()[entry]];
            }
        }
        normal.get().factor(scaled.values(), damping);
    }

    private void factorWhole(double damping) {
        SparseMatrix columns = at.jacobian.scaled(Arrays.copyOfRange(units, aim.columns, aim.size), units);
        SparseMatrix rows = columns.transposed();
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        for (int variable = 0; variable < aim.size; variable++) {
            boolean column = variable < aim.columns;
            SparseMatrix part = column ? columns : rows;
            int line = column ? variable : variable - aim.columns;
            matrix.add(variable, column || units[variable] == 0 ? 1 : -damping);
            for (int entry = part.starts()[line]; entry < part.starts()[line + 1]; entry++) {
                if (column || part.indices()[entry] < aim.columns) {
                    matrix.add(part.indices()[entry] + (column ? aim.columns : 0), part.values()[entry]);
                }
            }
            matrix.endColumn();
        }
        if (Arrays.stream(order).anyMatch(variable -> variable >= aim.size)) {
            Arrays.setAll(order, variable -> variable);
        }
        lu.factor(matrix.build(aim.size).withLogicals(), order);
    }

    /** Without damping, and with the rows scaled to suit the scales of the columns. */
    void factor(IntPredicate taken, double[] ofColumns) {
        double[] scales = Arrays.copyOf(ofColumns, aim.size);
        Arrays.setAll(scales, variable -> variable < aim.columns ? scales[variable] : 1e-8 * at.scales[variable]);
        SparseMatrix jacobian = at.jacobian;
        for (int column = 0; column < aim.columns; column++) {
            for (int entry = jacobian.starts()[column];
                    entry < jacobian.starts()[column + 1] && taken.test(column);
                    entry++) {
                int row = aim.columns + jacobian.indices()[entry];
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
        double[] move = new double[aim.size];
        double[] rows = new double[aim.rows];
        for (int row = 0; row < aim.rows; row++) {
            rows[row] = -wanted[aim.columns + row] * units[aim.columns + row];
        }
        for (int column = 0; column < aim.columns; column++) {
            move[column] = wanted[column] * units[column];
            scaled.addColumn(column, move[column], rows);
        }
        normal.get().solve(rows);
        for (int column = 0; column < aim.columns; column++) {
            move[column] = (move[column] - scaled.dot(column, rows)) * units[column];
        }
        return move;
    }

    private double[] solveWhole(double[] wanted) {
        work.clear();
        for (int variable = 0; variable < aim.size; variable++) {
            work.values[variable] = wanted[variable] * units[variable];
        }
        work.relist();
        lu.solve(work);
        double[] move = new double[aim.size];
        for (int position = 0; position < aim.size; position++) {
            int variable = order[position];
            if (variable < aim.columns) {
                move[variable] = work.values[position] * units[variable];
            }
        }
        return move;
    }
}

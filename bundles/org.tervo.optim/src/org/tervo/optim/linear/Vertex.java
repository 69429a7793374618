package org.tervo.optim.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.math.basis.BasisLu;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparseVector;

/**
 * A basis of a scaled program [A, -I] z = 0, with its values and reduced costs. Both simplex methods work on it. They
 * may shift its costs and bounds, which {@link #restoreCosts} and {@link #restoreBounds} undo.
 */
final class Vertex {
    static final int NONE = -1;

    /** The entries of a scaled program are near 1, so one of this size in the factors or a solve is rounding error. */
    private static final double DROP_TOLERANCE = 1e-14;

    /** A pivot whose two values differ by a greater share has lost over half its digits. */
    private static final double PIVOT_AGREEMENT = 1e-7;

    final LinearProgram program;
    final SparseMatrix matrix;
    final int rows;
    final int size;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    final double[] values;
    final double[] reducedCosts;

    /** The way that a nonbasic variable can go: 1 from its lower bound, -1 from its upper, 0 if fixed or free. */
    final byte[] moves;

    final int[] basic;
    final int[] positionOf;
    final BasisLu lu;
    final PivotRow row;

    /** The entering column, solved. */
    final SparseVector column;

    private final SparseVector work;

    /** Rows that the start does not cover are basic. */
    Vertex(LinearProgram scaled, List<LinearSolution.Standing> start) {
        program = scaled;
        matrix = scaled.matrix();
        rows = matrix.rows();
        size = matrix.columns();
        cost = scaled.cost().clone();
        lower = scaled.lower().clone();
        upper = scaled.upper().clone();
        values = new double[size];
        reducedCosts = new double[size];
        moves = new byte[size];
        positionOf = new int[size];
        lu = new BasisLu(rows, DROP_TOLERANCE);
        row = new PivotRow(matrix);
        column = new SparseVector(rows);
        work = new SparseVector(rows);
        basic = IntStream.range(0, size)
                .filter(i -> i < start.size() ? start.get(i) == LinearSolution.Standing.BASIC : i >= size - rows)
                .toArray();
        if (basic.length != rows) {
            throw new IllegalArgumentException("The start is no basis of this program");
        }
        for (int i = 0; i < size; i++) {
            putOnBound(
                    i,
                    i < start.size()
                            ? start.get(i) == LinearSolution.Standing.AT_UPPER
                            : Math.abs(upper[i]) < Math.abs(lower[i]));
        }
        refactor();
    }

    boolean isBasic(int variable) {
        return positionOf[variable] != NONE;
    }

    boolean isFree(int variable) {
        return lower[variable] == Double.NEGATIVE_INFINITY && upper[variable] == Double.POSITIVE_INFINITY;
    }

    boolean isBoxed(int variable) {
        return upper[variable] - lower[variable] < Double.POSITIVE_INFINITY;
    }

    /** Puts a nonbasic variable on the bound asked for if it has that, else on its other one, else at 0. */
    void putOnBound(int variable, boolean atUpper) {
        if (isFree(variable)) {
            values[variable] = 0;
            moves[variable] = 0;
            return;
        }
        boolean high = isBoxed(variable) ? atUpper : upper[variable] < Double.POSITIVE_INFINITY;
        values[variable] = high ? upper[variable] : lower[variable];
        moves[variable] = (byte) (lower[variable] == upper[variable] ? 0 : high ? -1 : 1);
    }

    /** By how much a variable is above its bounds, or with a minus, below. */
    double primalInfeasibility(int variable) {
        double value = values[variable];
        return value < lower[variable]
                ? value - lower[variable]
                : value > upper[variable] ? value - upper[variable] : 0;
    }

    /** How fast the objective would fall if a nonbasic variable left its bound. */
    double dualInfeasibility(int variable) {
        return moves[variable] != 0
                ? -moves[variable] * reducedCosts[variable]
                : isFree(variable) ? Math.abs(reducedCosts[variable]) : 0;
    }

    boolean isPrimalFeasible(double tolerance) {
        return Arrays.stream(basic).allMatch(variable -> Math.abs(primalInfeasibility(variable)) <= tolerance);
    }

    boolean isDualFeasible(double tolerance) {
        return IntStream.range(0, size).allMatch(variable -> dualInfeasibility(variable) <= tolerance);
    }

    /** Reorders the basis, and replaces columns that make it singular. */
    void refactor() {
        int[] before = basic.clone();
        boolean whole = lu.factor(matrix, basic);
        Arrays.fill(positionOf, NONE);
        for (int position = 0; position < rows; position++) {
            positionOf[basic[position]] = position;
            moves[basic[position]] = 0;
            row.setBasic(basic[position], true);
        }
        for (int i = 0; !whole && i < rows; i++) {
            int variable = before[i];
            if (!isBasic(variable)) {
                row.setBasic(variable, false);
                putOnBound(variable, upper[variable] - values[variable] < values[variable] - lower[variable]);
            }
        }
    }

    void computeValues() {
        for (int variable : basic) {
            values[variable] = 0;
        }
        work.clear();
        for (int variable = 0; variable < size; variable++) {
            if (values[variable] != 0) {
                matrix.addColumn(variable, values[variable], work.values);
            }
        }
        work.relist();
        lu.solve(work);
        for (int position = 0; position < rows; position++) {
            values[basic[position]] -= work.values[position];
        }
    }

    void computeReducedCosts() {
        work.clear();
        for (int position = 0; position < rows; position++) {
            work.values[position] = cost[basic[position]];
        }
        work.relist();
        lu.solveTransposed(work);
        for (int variable = 0; variable < size; variable++) {
            reducedCosts[variable] = isBasic(variable) ? 0 : cost[variable] - matrix.dot(variable, work.values);
        }
    }

    void restoreCosts() {
        System.arraycopy(program.cost(), 0, cost, 0, size);
        computeReducedCosts();
    }

    void restoreBounds() {
        System.arraycopy(program.lower(), 0, lower, 0, size);
        System.arraycopy(program.upper(), 0, upper, 0, size);
        for (int variable = 0; variable < size; variable++) {
            if (!isBasic(variable)) {
                putOnBound(variable, moves[variable] == 0 ? reducedCosts[variable] < 0 : moves[variable] < 0);
            }
        }
        computeValues();
    }

    void solveColumn(int entering) {
        column.clear();
        matrix.addColumn(entering, 1, column);
        lu.solveEntering(column);
    }

    /** Whether the pivot comes out the same from its row and from its column. */
    boolean isAccurate(int position, int entering) {
        double pivot = column.values[position];
        return Math.abs(pivot - row.entries.values[entering]) <= PIVOT_AGREEMENT * Math.abs(pivot) && pivot != 0;
    }

    /** Moves the entering variable, and the basic ones with it. */
    void advance(int entering, double step) {
        values[entering] += step;
        for (int i = 0; i < column.count; i++) {
            int position = column.indices[i];
            values[basic[position]] -= step * column.values[position];
        }
    }

    /** Changes the basis at the last row and column that were computed. */
    void exchange(int position, int entering, boolean leavesAtUpper) {
        int leaving = basic[position];
        SparseVector entries = row.entries;
        double step = reducedCosts[entering] / entries.values[entering];
        for (int i = 0; step != 0 && i < entries.count; i++) {
            int variable = entries.indices[i];
            reducedCosts[variable] -= step * entries.values[variable];
        }
        reducedCosts[entering] = 0;
        reducedCosts[leaving] = -step;
        lu.replace(position, column.values[position]);
        basic[position] = entering;
        positionOf[entering] = position;
        positionOf[leaving] = NONE;
        moves[entering] = 0;
        putOnBound(leaving, leavesAtUpper);
        row.setBasic(entering, true);
        row.setBasic(leaving, false);
    }

    /** A small basis is factored again sooner, as that costs little. */
    boolean needsRefactoring() {
        return lu.updates() >= Math.min(BasisLu.MOST_UPDATES, 40 + rows / 16);
    }
}

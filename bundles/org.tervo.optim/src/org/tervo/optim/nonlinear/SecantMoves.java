package org.tervo.optim.nonlinear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tervo.math.ints.IntList;
import org.tervo.math.normal.Vectors;

/**
 * Moves for a small program, from function values alone: the shortest corrections that bring the violated rows back, by
 * slopes that are measured where the move has led.
 */
final class SecantMoves implements FeasibleMoves {
    private static final int NONE = -1;
    private static final int MOST_CORRECTIONS = 12;

    /** The share of a move over which slopes are measured. */
    private static final double DIFFERENCE = 1e-3;

    /** The same of a value, below which rounding would spoil them. */
    private static final double LEAST_DIFFERENCE = 1e-8;

    /**
     * Added to the products of unit normals. It is well above their rounding, so rows that repeat each other stay
     * solvable.
     */
    private static final double DAMPING = 1e-12;

    /** The slopes are kept while each correction leaves at most this share of the violation. */
    private static final double FAST_CONTRACTION = 0.03;

    /** In scales. A longer move counts as this long, which keeps the differences within a millionth of a scale. */
    private static final double LONGEST_MOVE = 1e-3;

    /** After the first rounds, a correction that leaves this share of the violation ends the attempt. */
    private static final double STAGNATION = 0.9;

    private final Phase phase;
    private final double[] base;
    private final double[] scales;
    private final double[] allowed;
    private final Runnable checkpoint;
    private final double[] x;
    private final double[] rows;

    /** By row and column: the change for a move of one scale. */
    private final double[][] slopes;

    /** Takes the residual of each row that counts as none. */
    SecantMoves(Phase phase, double[] base, double[] scales, double[] allowed, Runnable checkpoint) {
        this.phase = phase;
        this.base = base;
        this.scales = scales;
        this.allowed = allowed;
        this.checkpoint = checkpoint;
        x = new double[phase.columns];
        rows = new double[phase.rows];
        slopes = new double[phase.rows][phase.columns];
    }

    @Override
    public int[] movable() {
        IntList found = new IntList();
        for (int column = 0; column < phase.columns; column++) {
            if (!phase.isFixed(column)) {
                found.add(column);
            }
        }
        return found.toArray();
    }

    /** Shared corrections could undo the move, so they are first left to the other columns. */
    @Override
    public double objectiveAfter(int[] variables, double[] moves) {
        double objective = variables.length == 1 ? objectiveAfter(variables, moves, variables[0]) : Double.NaN;
        return Double.isNaN(objective) ? objectiveAfter(variables, moves, NONE) : objective;
    }

    private double objectiveAfter(int[] variables, double[] moves, int kept) {
        checkpoint.run();
        System.arraycopy(base, 0, x, 0, x.length);
        double length = 0;
        for (int i = 0; i < variables.length; i++) {
            x[variables[i]] = phase.clamp(variables[i], base[variables[i]] + moves[i]);
            length = Math.max(length, Math.abs(moves[i]) / scales[variables[i]]);
        }
        boolean[] held = new boolean[phase.rows];
        double before = 0;
        for (int round = 0; round < MOST_CORRECTIONS; round++) {
            double objective = phase.program.evaluate(x, rows);
            double violation = holdViolated(held);
            if (violation <= 1) {
                return objective;
            }
            if (!Double.isFinite(violation) || round > 2 && violation > STAGNATION * before) {
                break;
            }
            if (violation > FAST_CONTRACTION * before) {
                measure(length);
            }
            correct(held, kept);
            before = violation;
        }
        return Double.NaN;
    }

    @Override
    public double[] reached() {
        return x.clone();
    }

    /** Returns the largest violation, in allowances. */
    private double holdViolated(boolean[] held) {
        double worst = 0;
        for (int row = 0; row < phase.rows; row++) {
            double miss = Math.abs(shortfall(row)) / allowed[phase.columns + row];
            held[row] |= miss > 1 || phase.isFixed(phase.columns + row);
            worst = Math.max(worst, miss);
        }
        return worst;
    }

    private double shortfall(int row) {
        return phase.clamp(phase.columns + row, rows[row]) - rows[row];
    }

    private void measure(double length) {
        double[] shifted = new double[phase.rows];
        for (int column = 0; column < phase.columns; column++) {
            double value = x[column];
            double step = Math.max(
                    DIFFERENCE * Math.min(length, LONGEST_MOVE) * scales[column], LEAST_DIFFERENCE * Math.abs(value));
            x[column] = phase.clamp(column, value + (phase.room(column, value, 1) < step ? -step : step));
            phase.program.evaluate(x, shifted);
            for (int row = 0; row < phase.rows; row++) {
                double slope = (shifted[row] - rows[row]) / (x[column] - value) * scales[column];
                slopes[row][column] = Double.isFinite(slope) ? slope : 0;
            }
            x[column] = value;
        }
    }

    /** Columns that the correction would push through their bounds stay on them. */
    private void correct(boolean[] held, int kept) {
        boolean[] stuck = new boolean[phase.columns];
        if (kept != NONE) {
            stuck[kept] = true;
        }
        double[] move = {};
        for (boolean more = true; more; ) {
            move = shortestMove(held, stuck);
            more = false;
            for (int column = 0; column < phase.columns; column++) {
                if (move[column] != 0 && phase.room(column, x[column], move[column]) <= 0) {
                    stuck[column] = true;
                    more = true;
                }
            }
        }
        for (int column = 0; column < phase.columns; column++) {
            x[column] = phase.clamp(column, x[column] + move[column] * scales[column]);
        }
    }

    /** In scales. */
    private double[] shortestMove(boolean[] held, boolean[] stuck) {
        double[][] normals = new double[phase.rows][];
        double[] wanted = new double[phase.rows];
        int count = 0;
        for (int row = 0; row < phase.rows; row++) {
            double[] normal = slopes[row].clone();
            for (int column = 0; column < phase.columns; column++) {
                normal[column] = stuck[column] ? 0 : normal[column];
            }
            double norm = held[row] ? Vectors.norm(normal) : 0;
            if (norm > 0) {
                normals[count] = Vectors.times(1 / norm, normal);
                wanted[count++] = shortfall(row) / norm;
            }
        }
        DMatrixRMaj products = new DMatrixRMaj(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                products.set(i, j, Vectors.dot(normals[i], normals[j]) + (i == j ? DAMPING : 0));
            }
        }
        double[] move = new double[phase.columns];
        DMatrixRMaj weights = new DMatrixRMaj(count, 1);
        if (count > 0 && CommonOps_DDRM.solve(products, new DMatrixRMaj(Arrays.copyOf(wanted, count)), weights)) {
            for (int i = 0; i < count; i++) {
                Vectors.add(weights.get(i), normals[i], move);
            }
        }
        return move;
    }
}

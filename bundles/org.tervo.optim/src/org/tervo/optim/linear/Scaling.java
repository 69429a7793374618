package org.tervo.optim.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tervo.math.sparse.SparseMatrix;

/**
 * Factors that bring the entries of a program near 1. They are powers of two, so they cost no
 * digit.
 *
 * @param units a variable is its scaled value times its unit
 */
record Scaling(double[] units, double costUnit) {
    private static final int PASSES = 4;

    /**
     * Geometric means of the extremes in each row and column, and then each column's largest entry.
     */
    static Scaling of(LinearProgram program) {
        SparseMatrix matrix = program.matrix();
        SparseMatrix transposed = matrix.transposed();
        double[] ofColumns = new double[program.columns()];
        double[] ofRows = new double[program.rows()];
        Arrays.fill(ofColumns, 1);
        for (int pass = 1; pass <= PASSES; pass++) {
            balance(transposed, ofColumns, ofRows, false);
            balance(matrix, ofRows, ofColumns, pass == PASSES);
        }
        double[] units = new double[ofColumns.length + ofRows.length];
        Arrays.setAll(
                units,
                i ->
                        powerOfTwo(
                                i < ofColumns.length
                                        ? ofColumns[i]
                                        : 1 / ofRows[i - ofColumns.length]));
        double meanExponent =
                IntStream.range(0, ofColumns.length)
                        .filter(column -> program.cost()[column] != 0)
                        .mapToDouble(
                                column -> Math.getExponent(program.cost()[column] * units[column]))
                        .average()
                        .orElse(0);
        return new Scaling(units, Math.scalb(1.0, (int) Math.round(meanExponent)));
    }

    /** The scaled program, whose matrix and costs have columns for the rows too. */
    LinearProgram apply(LinearProgram program) {
        int columns = program.columns();
        double[] ofRows = new double[program.rows()];
        Arrays.setAll(ofRows, row -> 1 / units[columns + row]);
        double[] cost = new double[units.length];
        double[] lower = new double[units.length];
        double[] upper = new double[units.length];
        for (int i = 0; i < units.length; i++) {
            cost[i] = i < columns ? program.cost()[i] * units[i] / costUnit : 0;
            lower[i] = program.lower()[i] / units[i];
            upper[i] = program.upper()[i] / units[i];
        }
        return new LinearProgram(
                program.matrix().scaled(ofRows, units).withLogicals(), cost, lower, upper);
    }

    private static void balance(
            SparseMatrix lines, double[] across, double[] factors, boolean byLargest) {
        for (int line = 0; line < factors.length; line++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int entry = lines.starts()[line]; entry < lines.starts()[line + 1]; entry++) {
                double size = Math.abs(lines.values()[entry]) * across[lines.indices()[entry]];
                least = size > 0 && size < least ? size : least;
                most = size > most ? size : most;
            }
            // An entry that is only rounding error must not set the scale.
            factors[line] =
                    most == 0
                            ? 1
                            : 1
                                    / (byLargest
                                            ? most
                                            : most * Math.sqrt(Math.max(least / most, 1e-8)));
        }
    }

    private static double powerOfTwo(double factor) {
        return Math.scalb(1.0, Math.getExponent(factor * Math.sqrt(2)));
    }
}

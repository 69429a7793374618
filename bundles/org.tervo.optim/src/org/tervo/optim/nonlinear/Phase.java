package org.tervo.optim.nonlinear;

import java.util.stream.IntStream;

/**
 * The problem of one phase of GRG: what it minimises, and within which bounds. In phase 1 that is the weighted sum of
 * the rows' violations, and a violated row may move only up to the bound that it misses. Once no row is violated, it is
 * the program itself.
 *
 * <p>Its bounds are copies, so the program is never changed.
 */
final class Phase {
    final NonlinearProgram program;
    final int columns;
    final int rows;
    final int size;
    final double[] lower;
    final double[] upper;

    /** The cost of each row's variable; not 0 for the violated ones. */
    final double[] penalties;

    private int violated;

    Phase(NonlinearProgram program) {
        this.program = program;
        columns = program.pattern().columns();
        rows = program.pattern().rows();
        size = columns + rows;
        lower = program.lower().clone();
        upper = program.upper().clone();
        penalties = new double[rows];
    }

    int violated() {
        return violated;
    }

    double objectiveWeight() {
        return violated == 0 ? 1 : 0;
    }

    /** Lets a row be at a value outside its bounds, at a price. */
    void relax(int row, double value, double price) {
        int variable = columns + row;
        boolean below = value < lower[variable];
        penalties[row] = below ? -price : price;
        lower[variable] = below ? Double.NEGATIVE_INFINITY : program.upper()[variable];
        upper[variable] = below ? program.lower()[variable] : Double.POSITIVE_INFINITY;
        violated++;
    }

    /** Gives a row its own bounds again, at no price. */
    void enforce(int row) {
        violated -= penalties[row] != 0 ? 1 : 0;
        penalties[row] = 0;
        lower[columns + row] = program.lower()[columns + row];
        upper[columns + row] = program.upper()[columns + row];
    }

    /** Moves the columns' bounds inwards from the program's, by a share of their scales. */
    void narrow(double share, double[] scales) {
        for (int column = 0; column < columns; column++) {
            double range = program.upper()[column] - program.lower()[column];
            double margin = share * Math.min(scales[column], range);
            lower[column] = program.lower()[column] + margin;
            upper[column] = program.upper()[column] - margin;
        }
    }

    double value(Point point) {
        double sum = 0;
        for (int row = 0; violated > 0 && row < rows; row++) {
            if (penalties[row] != 0) {
                sum += penalties[row] * (point.z[columns + row] - (penalties[row] < 0 ? upper : lower)[columns + row]);
            }
        }
        return violated > 0 ? sum : point.objective;
    }

    double clamp(int variable, double value) {
        return value < lower[variable] ? lower[variable] : value > upper[variable] ? upper[variable] : value;
    }

    /** The distance from a value to the bound that lies in a direction; infinite if there is none. */
    double room(int variable, double value, double direction) {
        return direction > 0 ? upper[variable] - value : value - lower[variable];
    }

    boolean isInside(int variable, double value) {
        return value > lower[variable] && value < upper[variable];
    }

    boolean isOnBound(double[] z) {
        return IntStream.range(0, columns).anyMatch(column -> !isInside(column, z[column]) && !isFixed(column));
    }

    boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }
}

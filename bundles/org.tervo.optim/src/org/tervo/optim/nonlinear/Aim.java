package org.tervo.optim.nonlinear;

import java.util.stream.IntStream;

/**
 * What a phase minimises, and within which bounds. While rows are violated, it is the sum of their violations: each
 * such row may then move only up to the bound that it misses.
 */
final class Aim {
    final NonlinearProgram program;
    final int columns;
    final int rows;
    final int size;
    final double[] lower;
    final double[] upper;

    /** The cost of each row's variable; not 0 for the violated ones. */
    final double[] penalties;

    private int violated;

    Aim(NonlinearProgram program) {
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

    /** How far a value can move in a direction. */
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

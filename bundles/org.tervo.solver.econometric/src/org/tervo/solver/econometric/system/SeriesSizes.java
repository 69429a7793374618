package org.tervo.solver.econometric.system;

import java.util.function.IntPredicate;
import org.tervo.math.size.NaturalSizes;

/** How large each series is, in its own units, from a frame and from the equations. */
public final class SeriesSizes {
    private SeriesSizes() {}

    /** The largest size that a column has in the frame; 0 if it has no values. */
    public static double largest(Frame frame, int column) {
        double largest = 0;
        double[] cells = frame.cells();
        for (int cell = column; cell < cells.length; cell += frame.width()) {
            if (Math.abs(cells[cell]) > largest && Double.isFinite(cells[cell])) {
                largest = Math.abs(cells[cell]);
            }
        }
        return largest;
    }

    /**
     * For each column, the size that the equations suggest, even if it has only zeros or no values.
     *
     * @param weight what the values of an unknown column count for, beside a term of an equation
     */
    public static double[] natural(EquationSystem system, Frame frame, IntPredicate unknown, double weight) {
        Columns columns = system.columns();
        double[] sizes = new double[columns.width()];
        for (int column = 0; column < sizes.length; column++) {
            sizes[column] = largest(frame, column);
        }
        int[] residuals = new int[system.size()];
        for (int equation = 0; equation < residuals.length; equation++) {
            residuals[equation] = system.equation(equation).residual();
        }
        NaturalSizes natural;
        synchronized (system.graph()) {
            natural = new NaturalSizes(
                    system.graph(),
                    sizes.length,
                    variable -> {
                        int column = columns.columnOf(variable).id();
                        return unknown.test(column) ? column : NaturalSizes.GIVEN;
                    },
                    variable -> sizes[columns.columnOf(variable).id()],
                    residuals);
        }
        for (int column = 0; column < sizes.length; column++) {
            if (unknown.test(column)) {
                natural.suggest(column, sizes[column], weight);
            }
        }
        for (int column = 0; column < sizes.length; column++) {
            if (unknown.test(column)) {
                sizes[column] = natural.ofUnknown(column);
            }
        }
        return sizes;
    }
}

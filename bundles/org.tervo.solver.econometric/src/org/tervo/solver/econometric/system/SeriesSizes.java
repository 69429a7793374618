package org.tervo.solver.econometric.system;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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
        NaturalSizes natural = ofEquations(system, unknown, column -> sizes[column], new int[0]);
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

    /**
     * Reads the equations and some further formulas. Each unknown series has one size at all its lags and leads, under
     * the id of its column.
     *
     * @param given a typical value of each other column
     * @param objectives formulas whose constant term says nothing
     */
    public static NaturalSizes ofEquations(
            EquationSystem system, IntPredicate unknown, IntToDoubleFunction given, int[] further, int... objectives) {
        Columns columns = system.columns();
        IntUnaryOperator unknownOf = variable -> {
            int column = columns.columnOf(variable).id();
            return unknown.test(column) ? column : NaturalSizes.GIVEN;
        };
        IntToDoubleFunction valueOf =
                variable -> given.applyAsDouble(columns.columnOf(variable).id());
        int[] formulas = IntStream.concat(Arrays.stream(system.residualNodes()), Arrays.stream(further))
                .toArray();
        synchronized (system.graph()) {
            return new NaturalSizes(system.graph(), columns.width(), unknownOf, valueOf, formulas, objectives);
        }
    }
}

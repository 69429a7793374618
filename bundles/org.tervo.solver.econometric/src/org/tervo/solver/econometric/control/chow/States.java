package org.tervo.solver.econometric.control.chow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tervo.solver.econometric.control.problem.Formulas;
import org.tervo.solver.econometric.control.problem.Horizon;
import org.tervo.solver.econometric.stacked.Slopes;
import org.tervo.solver.econometric.system.Frame;

/**
 * The first-order form of a model: its states are the lags of what moves, as far back as each is read. A period's
 * outputs are the current values that the loss or the next states read, and then the states.
 */
final class States {
    static final int NONE = -1;

    /** By state. */
    final int[] columns;

    final int[] lags;

    /** The columns whose current values are outputs. */
    final int[] current;

    private final int[] firstOf;
    private final int[] outputOf;

    States(Horizon horizon, Formulas formulas) {
        Slopes slopes = formulas.slopes;
        int width = horizon.system.columns().width();
        int[] longest = new int[width];
        BitSet read = new BitSet();
        for (int derivative = 0; derivative < slopes.first(formulas.nodes.length); derivative++) {
            int column = slopes.column(derivative);
            if (horizon.moves(column)) {
                longest[column] = Math.max(longest[column], -slopes.shift(derivative));
                read.set(
                        column,
                        read.get(column)
                                || slopes.shift(derivative) < 0
                                || derivative >= slopes.first(formulas.ofTerm(0)));
            }
        }
        current = read.stream().toArray();
        columns = Arrays.stream(current)
                .flatMap(column -> IntStream.range(0, longest[column]).map(lag -> column))
                .toArray();
        lags = Arrays.stream(current)
                .flatMap(column -> IntStream.rangeClosed(1, longest[column]))
                .toArray();
        firstOf = new int[width];
        outputOf = new int[width];
        IntStream.range(0, size()).filter(state -> lags[state] == 1).forEach(state -> firstOf[columns[state]] = state);
        IntStream.range(0, current.length).forEach(output -> outputOf[current[output]] = output);
    }

    int size() {
        return columns.length;
    }

    int outputs() {
        return current.length + size();
    }

    int state(int column, int lag) {
        return firstOf[column] + lag - 1;
    }

    int output(int column, int lag) {
        return lag == 0 ? outputOf[column] : current.length + state(column, lag);
    }

    /** The output that is a state of the next period. */
    int source(int state) {
        return output(columns[state], lags[state] - 1);
    }

    double[] read(Frame frame, int period) {
        return IntStream.range(0, size())
                .mapToDouble(state -> frame.get(period - lags[state], columns[state]))
                .toArray();
    }
}

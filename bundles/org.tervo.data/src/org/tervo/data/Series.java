package org.tervo.data;

import java.util.Arrays;
import java.util.function.Supplier;
import org.tervo.base.Place;

/**
 * Where a file has the values of one series.
 *
 * @param cells has a row for each observation
 * @param nameAt finds its name in the file
 */
record Series(String name, Cells cells, int column, int[] observations, Timeline timeline, Supplier<Place> nameAt) {
    /** NaN if it is missing. */
    double value(int observation) {
        return cells.number(observation, column, "column " + name);
    }

    boolean isEmpty() {
        return Arrays.stream(observations)
                .allMatch(observation -> cells.text(observation, column).isEmpty());
    }

    boolean hasSameCellsAs(Series other) {
        return timeline == other.timeline
                && Arrays.equals(observations, other.observations)
                && Arrays.stream(observations)
                        .allMatch(each -> cells.text(each, column).equals(other.cells.text(each, other.column)));
    }
}

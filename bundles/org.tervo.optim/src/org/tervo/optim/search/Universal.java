package org.tervo.optim.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * The "universal algorithm" of 1972, a satire: it tries the points of ever finer grids and keeps the best. It converges
 * for any continuous function, and is the baseline that a real method must beat.
 */
public final class Universal {
    private Universal() {}

    /** Tells each better point, until it is exhausted. */
    public static void run(
            int size, ToDoubleFunction<double[]> function, BooleanSupplier exhausted, Consumer<Spot> better) {
        double best = Double.POSITIVE_INFINITY;
        for (long cells = 1; !exhausted.getAsBoolean() && (size > 0 || cells == 1); cells *= 2) {
            long[] corner = new long[size];
            double width = 2.0 / cells;
            do {
                // Points with even coordinates alone were on the grid before.
                if (cells == 1 || Arrays.stream(corner).anyMatch(coordinate -> coordinate % 2 == 1)) {
                    Spot spot = Spot.of(gridPoint(corner, width), function);
                    if (spot.value() < best) {
                        best = spot.value();
                        better.accept(spot);
                    }
                }
            } while (!exhausted.getAsBoolean() && advance(corner, cells));
        }
    }

    private static double[] gridPoint(long[] corner, double width) {
        return Arrays.stream(corner)
                .mapToDouble(coordinate -> coordinate * width - 1)
                .toArray();
    }

    /** Overwrites a corner with the next one. Returns false after the last. */
    private static boolean advance(long[] corner, long cells) {
        for (int axis = corner.length - 1; axis >= 0; axis--) {
            corner[axis] = (corner[axis] + 1) % (cells + 1);
            if (corner[axis] != 0) {
                return true;
            }
        }
        return false;
    }
}

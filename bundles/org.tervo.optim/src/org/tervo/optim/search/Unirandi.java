package org.tervo.optim.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.tervo.math.normal.Vectors;

/**
 * Järvi's random walk, which needs no derivative and bears kinks: it tries a random direction both ways, and doubles
 * the step while that helps. As in Pál's version, it also tries the directions in which it has lately come, which lets
 * it follow a valley.
 */
public record Unirandi(ToDoubleFunction<double[]> function, RandomGenerator random) implements LocalSearch {
    private static final double FIRST_STEP = 0.1;
    /** The root of the machine precision: values alone place a smooth minimum no better. */
    private static final double SHORTEST_STEP = 1e-8;

    @Override
    public End descend(Spot start, Predicate<Spot> pointless) {
        int size = start.at().length;
        Deque<Spot> earlier = new ArrayDeque<>(List.of(start));
        Spot spot = start;
        double step = FIRST_STEP;
        for (int round = 0; round < 400 * size && step >= SHORTEST_STEP; round++) {
            Spot before = spot;
            for (int trial = 0; trial <= size; trial++) {
                double[] direction =
                        DoubleStream.generate(random::nextGaussian).limit(size).toArray();
                Spot next = lineSearch(spot, Vectors.times(step / Vectors.norm(direction), direction));
                step = next == spot
                        ? step * Math.pow(0.5, 1.0 / size)
                        : Math.min(FIRST_STEP, Math.max(step, next.distance(spot)));
                spot = next;
            }
            if (spot != before) {
                spot = lineSearch(spot, Vectors.difference(spot.at(), before.at()));
                Spot oldest = earlier.size() > 2 * size ? earlier.removeFirst() : earlier.element();
                spot = lineSearch(spot, Vectors.difference(spot.at(), oldest.at()));
                earlier.addLast(spot);
                if (pointless.test(spot)) {
                    return new End(spot, false);
                }
            }
        }
        return new End(spot, step < SHORTEST_STEP && spot != start);
    }

    private Spot lineSearch(Spot from, double[] direction) {
        Spot best = from;
        for (int way = 1; way >= -1 && best == from; way -= 2) {
            for (double length = way; ; length *= 2) {
                Spot tried = Spot.of(Cube.along(from.at(), direction, length), function);
                if (!(tried.value() < best.value())) {
                    break;
                }
                best = tried;
            }
        }
        return best;
    }
}

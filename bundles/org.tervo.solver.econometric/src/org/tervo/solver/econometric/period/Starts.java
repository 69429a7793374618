package org.tervo.solver.econometric.period;

import java.util.Arrays;
import java.util.Random;
import org.tervo.math.ints.IntMap;
import org.tervo.math.size.NaturalSizes;
import org.tervo.solver.econometric.system.Excerpt;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/**
 * The points from which a block is solved in one period. Where the data give none, they come from the sizes that the
 * equations suggest, and so change with the units as the solution does.
 */
final class Starts {
    /** What the natural sizes are multiplied by, in turn. */
    private static final double[] MULTIPLES = {1, 30, 0.3, 1e3, 0.03, 1e6, 1e-4, 1e9, -1};

    /** Starts around the first guess. */
    private static final int NEARBY = 12;

    /** Starts in which each unknown has its own multiple, within a factor of 1,000. */
    private static final int SCATTERED = 8;

    /** In powers of ten, either way. */
    private static final double SCATTER = 3;

    static final int OTHERS = MULTIPLES.length + 1 + NEARBY + SCATTERED;

    private final Loop loop;
    private final PeriodView view;

    /** NaN where there is none. */
    private final double[] given;

    private final double[] guess;
    private double[] natural = {};

    /** Reads the frame, so it must be made before the block writes there. */
    Starts(Loop loop, PeriodView view) {
        this.loop = loop;
        this.view = view;
        int[] columns = loop.columns();
        given = new double[columns.length];
        guess = new double[columns.length];
        for (int i = 0; i < given.length; i++) {
            given[i] = view.frame().given(view.period(), columns[i]);
        }
        for (int i = 0; i < given.length; i++) {
            guess[i] = isGiven(i) ? given[i] : natural()[i];
        }
    }

    /** Each unknown's data, else its previous value, else its natural size. Do not change it. */
    double[] guess() {
        return guess;
    }

    boolean isGiven(int unknown) {
        return !Double.isNaN(given[unknown]);
    }

    boolean areAllGiven() {
        return Arrays.stream(given).noneMatch(Double::isNaN);
    }

    double[] previousPeriod() {
        Frame frame = view.frame();
        double[] point = guess.clone();
        for (int i = 0; i < point.length; i++) {
            double previous = frame.get(view.period() - 1, loop.columns()[i]);
            point[i] = Double.isFinite(previous) ? previous : point[i];
        }
        return point;
    }

    /** One of the {@link #OTHERS}; seeded, so that a run repeats exactly. */
    double[] other(int number) {
        double[] point = new double[guess.length];
        double[] sizes = natural();
        Random random = new Random(number);
        int round = number - MULTIPLES.length - 1;
        for (int i = 0; i < point.length; i++) {
            if (number < MULTIPLES.length) {
                point[i] = MULTIPLES[number] * sizes[i];
            } else if (round < 0) {
                // Shares, indices and logarithms are near 1 whatever the units of the rest.
                point[i] = isGiven(i) ? given[i] : 1;
            } else if (round < NEARBY) {
                // Ever further out, on either side in turn.
                double distance = (round % 2 == 0 ? 0.1 : -0.1) * Math.pow(10, round / 2);
                double size = guess[i] == 0 ? sizes[i] : Math.abs(guess[i]);
                point[i] = guess[i] + distance * (0.5 + random.nextDouble()) * size;
            } else {
                point[i] = sizes[i] * Math.pow(10, random.nextDouble(-SCATTER, SCATTER));
            }
        }
        return point;
    }

    double[] natural() {
        if (natural.length == 0) {
            IntMap unknownOf = new IntMap();
            int[] residuals = new int[given.length];
            for (int i = 0; i < given.length; i++) {
                unknownOf.put(loop.columns()[i], i);
                residuals[i] = loop.system().equation(loop.equations()[i]).residual();
            }
            Excerpt block = Excerpt.of(
                    view,
                    variable -> unknownOf.get(variable) == IntMap.ABSENT ? Excerpt.FIXED : unknownOf.get(variable),
                    residuals);
            NaturalSizes sizes = new NaturalSizes(block.graph(), given.length, i -> i, i -> 0, block.formulas());
            for (int i = 0; i < given.length; i++) {
                sizes.suggest(i, given[i], NaturalSizes.BOUND);
            }
            natural = new double[given.length];
            Arrays.setAll(natural, sizes::ofUnknown);
        }
        return natural;
    }
}

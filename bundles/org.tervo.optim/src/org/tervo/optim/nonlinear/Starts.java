package org.tervo.optim.nonlinear;

import java.util.SplittableRandom;

/** The points from which a search is begun, beside the one that it is given. */
final class Starts {
    /** How far off, in scales, other starts are tried. */
    private static final double[] REACHES = {1, 0.03, 3, 1, 10, 100};

    static final int NEARBY = REACHES.length;

    private static final double MARGIN = 0.1;

    /** Without two bounds, a column is sought within so many powers of ten of its size. */
    private static final double DECADES = 3;

    private final Phase phase;
    private final Scales scales;
    private final boolean structured;
    private SplittableRandom random = new SplittableRandom(1);

    Starts(Iterate iterate) {
        phase = new Phase(iterate.phase.program);
        scales = iterate.at.units;
        structured = iterate.structured;
    }

    void rewind() {
        random = new SplittableRandom(1);
    }

    /** A start beyond a bound says nothing for that bound, so it goes a little inside. */
    double[] withinBounds(double[] x) {
        double[] moved = new double[phase.columns];
        for (int column = 0; column < phase.columns; column++) {
            double value = phase.clamp(column, x[column]);
            double margin = structured ? 0 : MARGIN * reach(column, value, 1);
            moved[column] = value + Math.signum(value - x[column]) * margin;
        }
        return moved;
    }

    /** With the columns that stand on a bound, or at 0 without one, moved inside. */
    double[] offBounds(double[] x) {
        double[] moved = x.clone();
        for (int column = 0; column < phase.columns; column++) {
            if (!phase.isInside(column, x[column]) || x[column] == 0 && !structured) {
                double reach = MARGIN * reach(column, x[column], 1);
                moved[column] += phase.room(column, x[column], 1) < reach ? -reach : reach;
            }
        }
        return moved;
    }

    /** Off the bounds and off the zeros of the start; in the later attempts to either side. */
    double[] nearby(double[] x, int attempt) {
        double[] moved = new double[phase.columns];
        for (int column = 0; column < phase.columns; column++) {
            double value = phase.clamp(column, x[column]);
            double reach = reach(column, value, REACHES[attempt]) * random.nextDouble(0.1, 0.5);
            boolean down = phase.room(column, value, 1) < reach
                    || attempt > 2 && random.nextBoolean() && phase.room(column, value, -1) > reach;
            moved[column] = value + (down ? -reach : reach);
        }
        return moved;
    }

    /**
     * Anywhere within the bounds. Every other one is on a line through the box, in steps of the golden ratio, so that
     * no stretch of a range is passed over.
     */
    double[] anywhere(double[] x, int attempt) {
        double[] moved = new double[phase.columns];
        double along = (attempt / 2 * (Math.sqrt(5) - 1) / 2 + 0.5) % 1;
        for (int column = 0; column < phase.columns; column++) {
            double share = attempt % 2 == 0 ? along : random.nextDouble();
            double lower = phase.lower[column];
            double upper = phase.upper[column];
            double distance = scales.floor(column) * Math.pow(10, DECADES * (2 * share - 1));
            if (Double.isFinite(upper - lower) && (attempt % 3 < 2 || distance > upper - lower)) {
                moved[column] = lower + share * (upper - lower);
            } else if (Double.isFinite(lower) || Double.isFinite(upper)) {
                moved[column] = Double.isFinite(lower) ? lower + distance : upper - distance;
            } else {
                // In a structured program these are mostly the unknowns of its equations.
                moved[column] = structured ? x[column] : random.nextBoolean() ? distance : -distance;
            }
        }
        return moved;
    }

    private double reach(int column, double value, double inScales) {
        return Math.min(phase.upper[column] - phase.lower[column], scales.size(column, value) * inScales);
    }
}

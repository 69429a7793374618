package org.tervo.solver.program.chance;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.tervo.math.normal.Accuracy;
import org.tervo.math.normal.Genz;
import org.tervo.math.normal.Probability;
import org.tervo.math.normal.Sampling;
import org.tervo.translate.program.Geometry;

/**
 * A chance block's probability on one fixed sample, whose order suits the point that it was made at.
 *
 * @param offset is added to each value, to bring it to a finer estimate
 */
record BlockSample(Geometry geometry, Genz genz, long points, Sampling sampling, double offset) {
    /**
     * The relative step of a central difference: near the cube root of the machine precision, where its errors of
     * truncation and of rounding balance.
     */
    private static final double STEP = 1e-5;

    /** A column near 0 is stepped as if it were this share of the largest, lest rounding drown the difference. */
    private static final double LEAST_SHARE = 1e-3;

    /** With no limits but those that the point keeps. */
    static BlockSample at(Geometry geometry, double[] x, Accuracy accuracy, long points, Sampling sampling) {
        return new BlockSample(
                geometry,
                new Genz(geometry.polyhedron(x), geometry.limits(geometry.margins(x)), accuracy),
                points,
                sampling,
                0);
    }

    /** To an accuracy, on a sample of its own. The gradient is over the faces. */
    static Probability estimate(
            Geometry geometry, double[] x, Accuracy accuracy, boolean withGradient, Sampling sampling) {
        double[] margins = geometry.margins(x);
        return Geometry.isImpossible(margins)
                ? new Probability(0, 0, new double[geometry.faces()], 0)
                : at(geometry, x, accuracy, 0, sampling)
                        .genz()
                        .estimate(geometry.limits(margins), withGradient, sampling);
    }

    BlockSample shifted(double by) {
        return new BlockSample(geometry, genz, points, sampling, offset + by);
    }

    /** The gradient is over the faces' limits, and then the columns that turn the faces. */
    Probability value(double[] x, double[] limits, boolean withGradient) {
        Probability sampled = turned(x, limits).sample(limits, points, withGradient, sampling);
        return new Probability(
                Math.max(0, sampled.value() + offset),
                sampled.error(),
                withGradient
                        ? DoubleStream.concat(Arrays.stream(sampled.gradient()), Arrays.stream(turning(x, limits)))
                                .toArray()
                        : new double[0],
                sampled.points());
    }

    /** The derivatives by the columns that turn the faces, while the limits stay, from central differences. */
    double[] turning(double[] x, double[] limits) {
        double size = Arrays.stream(geometry.shapes())
                .mapToDouble(column -> Math.abs(x[column]))
                .max()
                .orElse(0);
        int[] columns = geometry.shapes();
        double[] slopes = new double[columns.length];
        for (int i = 0; i < slopes.length; i++) {
            int column = columns[i];
            double step = STEP * (size > 0 ? Math.max(Math.abs(x[column]), LEAST_SHARE * size) : 1);
            double[] moved = x.clone();
            moved[column] = x[column] + step;
            double above = sampledAt(moved, limits);
            moved[column] = x[column] - step;
            slopes[i] = (above - sampledAt(moved, limits)) / (2 * step);
        }
        return slopes;
    }

    private double sampledAt(double[] x, double[] limits) {
        return turned(x, limits).sample(limits, points, false, sampling).value();
    }

    private Genz turned(double[] x, double[] limits) {
        return geometry.shapes().length == 0 ? genz : genz.movedTo(geometry.polyhedron(x), limits);
    }
}

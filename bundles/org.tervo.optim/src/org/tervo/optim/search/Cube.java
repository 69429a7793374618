package org.tervo.optim.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Maps the cube from -1 to 1 onto a box with finite bounds. A variable whose bounds meet has no axis. */
public final class Cube {
    private final double[] lower;
    private final double[] upper;
    private final int[] axes;

    public Cube(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        axes = IntStream.range(0, lower.length)
                .filter(variable -> lower[variable] < upper[variable])
                .toArray();
    }

    public int size() {
        return axes.length;
    }

    public double[] toBox(double[] point) {
        double[] x = lower.clone();
        for (int axis = 0; axis < axes.length; axis++) {
            int variable = axes[axis];
            double half = upper[variable] / 2 - lower[variable] / 2;
            if (point[axis] <= -1) {
                x[variable] = lower[variable];
            } else if (point[axis] >= 1) {
                x[variable] = upper[variable];
            } else {
                double inside = lower[variable] + half + half * point[axis];
                x[variable] = Math.max(lower[variable], Math.min(upper[variable], inside));
            }
        }
        return x;
    }

    public double[] toCube(double[] x) {
        return Arrays.stream(axes)
                .mapToDouble(variable -> clipped(
                        (2 * x[variable] - lower[variable] - upper[variable]) / (upper[variable] - lower[variable])))
                .toArray();
    }

    /** From one by the variables. */
    public double[] gradient(double[] slopes) {
        return Arrays.stream(axes)
                .mapToDouble(variable -> slopes[variable] * (upper[variable] - lower[variable]) / 2)
                .toArray();
    }

    /** The nearest point of the cube to a point plus a multiple of a direction. */
    static double[] along(double[] point, double[] direction, double length) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, axis -> clipped(point[axis] + length * direction[axis]));
        return moved;
    }

    private static double clipped(double coordinate) {
        return Math.max(-1, Math.min(1, coordinate));
    }
}

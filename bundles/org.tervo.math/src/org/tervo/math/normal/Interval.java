package org.tervo.math.normal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One separated variable over a batch of points: its ends, a value drawn between them, and the derivatives of both. */
final class Interval {
    private static final int BATCH = SobolPoints.BATCH;

    /** Keeps quotients finite at points whose weight is 0. */
    private static final double TINY = 1e-305;

    /** Times the greatest mean of a {@link Tilt}, 25, this stays below 709, where the exponential overflows. */
    private static final double FARTHEST_VALUE = 28;

    private final List<Separation.Bound> bounds;
    private final int first;
    private final double mean;
    private final boolean twoSided;
    private final boolean differentiates;
    private final Workspace workspace;
    private final double[] values = new double[BATCH];
    private final End upper;
    private final End lower;

    /** What the intervals of one batch share. */
    static final class Workspace {
        private final GaussArrays gauss;
        private final boolean differentiates;
        private final double[] masses = new double[BATCH];
        private final double[] below = new double[BATCH];
        private final double[] levels = new double[BATCH];
        private final BitSet mirrored = new BitSet();

        Workspace(GaussArrays gauss, boolean differentiates) {
            this.gauss = gauss;
            this.differentiates = differentiates;
        }
    }

    /** One end of the interval, less the mean. */
    private static final class End {
        private final double[] at;

        /** Which bound gives it. */
        private final int[] source;

        /** The derivatives by it of the weight's logarithm and of the value. */
        private final double[] onWeight;

        private final double[] onValue;

        End(int size, boolean contested, boolean differentiates) {
            at = new double[size];
            source = new int[contested ? size : 0];
            onWeight = new double[differentiates ? size : 0];
            onValue = new double[differentiates ? size : 0];
        }

        /** Leaves the weight's derivatives by this end in place of its position. */
        void chain(double[] weights, double[] byValue) {
            for (int point = 0; point < at.length; point++) {
                at[point] = weights[point] * onWeight[point] + byValue[point] * onValue[point];
            }
        }
    }

    /** Takes the number of its first bound among all. */
    Interval(List<Separation.Bound> bounds, int first, double mean, Workspace workspace) {
        this.bounds = bounds;
        this.first = first;
        this.mean = mean;
        this.workspace = workspace;
        differentiates = workspace.differentiates;
        twoSided = bounds.size() > 1 || bounds.get(0).slab().lower() >= 0;
        upper = new End(BATCH, bounds.size() > 1, differentiates);
        lower = new End(twoSided ? BATCH : 0, bounds.size() > 1, differentiates);
    }

    static double total(double[] terms) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int point = 0; point < terms.length; point += 4) {
            a += terms[point];
            b += terms[point + 1];
            c += terms[point + 2];
            d += terms[point + 3];
        }
        return a + b + c + d;
    }

    double[] values() {
        return values;
    }

    /** Applies a bound, by its number among all. The first one starts afresh. */
    void narrow(int bound, double[] limits, double[] shifts) {
        double to = bounds.get(bound - first).to(limits) - mean;
        double from = bounds.get(bound - first).from(limits) - mean;
        if (bound == first) {
            begin(upper, to, shifts);
            begin(lower, from, shifts);
            return;
        }
        for (int point = 0; point < BATCH; point++) {
            if (to + shifts[point] < upper.at[point]) {
                upper.at[point] = to + shifts[point];
                upper.source[point] = bound - first;
            }
            if (from + shifts[point] > lower.at[point]) {
                lower.at[point] = from + shifts[point];
                lower.source[point] = bound - first;
            }
        }
    }

    /** Draws the values, and multiplies the weights by their likelihood. */
    void draw(double[] uniforms, double[] weights) {
        if (twoSided) {
            drawBetween(uniforms, weights);
        } else {
            drawBelow(uniforms, weights);
        }
        if (differentiates) {
            workspace.gauss.density(values, workspace.levels);
            slopes(upper, uniforms);
            if (twoSided) {
                slopes(lower, uniforms);
            }
        }
        for (int point = 0; mean != 0 && point < BATCH; point++) {
            weights[point] *=
                    Math.exp(-mean * Math.max(-FARTHEST_VALUE, Math.min(FARTHEST_VALUE, values[point] + mean / 2)));
            values[point] += mean;
        }
        if (differentiates && mean != 0) {
            Vectors.add(-mean, upper.onValue, upper.onWeight);
            Vectors.add(-mean, lower.onValue, lower.onWeight);
        }
    }

    /**
     * From the derivatives of the final weights by the values: overwrites those by its bounds' shifts, and adds those
     * by their limits.
     */
    void differentiate(double[] weights, double[] byValue, double[][] byShifts, double[] gradient) {
        upper.chain(weights, byValue);
        lower.chain(weights, byValue);
        if (bounds.size() == 1) {
            System.arraycopy(upper.at, 0, byShifts[first], 0, BATCH);
            Vectors.add(1, lower.at, byShifts[first]);
            credit(0, total(upper.at), total(lower.at), gradient);
            return;
        }
        for (int bound = 0; bound < bounds.size(); bound++) {
            Arrays.fill(byShifts[first + bound], 0);
        }
        for (int point = 0; point < BATCH; point++) {
            byShifts[first + upper.source[point]][point] += upper.at[point];
            byShifts[first + lower.source[point]][point] += lower.at[point];
            credit(upper.source[point], upper.at[point], 0, gradient);
            credit(lower.source[point], 0, lower.at[point], gradient);
        }
    }

    private void credit(int number, double byTo, double byFrom, double[] gradient) {
        Separation.Bound bound = bounds.get(number);
        if (bound.slab().upper() >= 0) {
            gradient[bound.slab().upper()] += byTo / bound.own();
        }
        if (bound.slab().lower() >= 0) {
            gradient[bound.slab().lower()] -= byFrom / bound.own();
        }
    }

    private static void begin(End end, double limit, double[] shifts) {
        double[] at = end.at;
        for (int point = 0; point < at.length; point++) {
            at[point] = limit + shifts[point];
        }
        Arrays.fill(end.source, 0);
    }

    private void drawBelow(double[] uniforms, double[] weights) {
        double[] masses = workspace.masses;
        double[] levels = workspace.levels;
        workspace.gauss.cdf(upper.at, masses);
        for (int point = 0; point < BATCH; point++) {
            weights[point] *= masses[point];
            levels[point] = masses[point] * uniforms[point];
        }
        workspace.gauss.quantile(levels, values);
    }

    private void drawBetween(double[] uniforms, double[] weights) {
        double[] masses = workspace.masses;
        double[] below = workspace.below;
        double[] levels = workspace.levels;
        // The lower tail has the digits, so an interval in the upper one is mirrored.
        workspace.mirrored.clear();
        for (int point = 0; workspace.gauss == GaussArrays.PRECISE && point < BATCH; point++) {
            workspace.mirrored.set(point, lower.at[point] > 2);
        }
        mirror(lower.at, upper.at);
        workspace.gauss.cdf(lower.at, below);
        workspace.gauss.cdf(upper.at, masses);
        for (int point = 0; point < BATCH; point++) {
            masses[point] -= below[point];
            levels[point] = below[point] + masses[point] * uniforms[point];
        }
        workspace.gauss.quantile(levels, values);
        mirror(lower.at, upper.at, masses, values);
        for (int point = 0; point < BATCH; point++) {
            masses[point] = 0.5 * (masses[point] + Math.abs(masses[point]));
            weights[point] *= masses[point];
        }
    }

    private void mirror(double[]... arrays) {
        for (int point = workspace.mirrored.nextSetBit(0);
                point >= 0;
                point = workspace.mirrored.nextSetBit(point + 1)) {
            for (double[] array : arrays) {
                array[point] = -array[point];
            }
        }
    }

    /** Needs the densities at the values in the workspace's levels. */
    private void slopes(End end, double[] uniforms) {
        double[] densities = workspace.below;
        double[] masses = workspace.masses;
        double[] atValues = workspace.levels;
        double[] onWeight = end.onWeight;
        double[] onValue = end.onValue;
        double sign = end == upper ? 1 : -1;
        double offset = end == upper ? 0 : 1;
        workspace.gauss.density(end.at, densities);
        for (int point = 0; point < BATCH; point++) {
            onWeight[point] = sign * densities[point] / (masses[point] + TINY);
        }
        for (int point = 0; point < BATCH; point++) {
            onValue[point] = (offset + sign * uniforms[point]) * densities[point] / (atValues[point] + TINY);
        }
    }
}

package org.tervo.optim.chance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Probability;
import org.tervo.math.normal.Vectors;

/**
 * A concave model of one block's score around a point. Its curvature is that of independent rows, scaled and corrected
 * by the BFGS updates of recent steps. Where a limit falls, a term of higher order follows the normal tail.
 */
final class ScoreModel implements Extended.Row {
    private static final int MEMORY = 40;

    /** Over fewer standard deviations than this, the change of the slopes is mostly their error. */
    private static final double SHORTEST_STEP = 1e-7;

    /** The curvature condition of BFGS. A step nearly orthogonal to the change of slopes would give a huge update. */
    private static final double LEAST_COSINE = 1e-4;

    /** A row with this share of its block's allowed risk hardly counts, so its limit may fall that far in one step. */
    private static final double NEGLIGIBLE_RISK = 1e-4;

    /**
     * As a share of all slopes. It keeps the model strictly concave in a limit without slope, and is too small to hold
     * a step back.
     */
    private static final double LEAST_CURVATURE = 1e-9;

    /** Bounds what one step can multiply the curvature of independent rows by, lest a bad pair freeze the search. */
    private static final double LARGEST_SCALING = 1e3;

    private final ChanceProgram.Block block;
    private final int size;
    private final Deque<SecantPair> pairs = new ArrayDeque<>();
    private double[] centre = {};
    private double score;
    private double[] slopes = {};

    /** The weight of each limit's own logarithm that gives its slope. */
    private double[] weights = {};

    private double[] diagonal = {};
    private final List<Correction> corrections = new ArrayList<>();

    /** A step, and how much the slopes fell over it. */
    private record SecantPair(double[] step, double[] fall) {}

    private record Correction(double multiple, double[] vector) {}

    ScoreModel(ChanceProgram.Block block) {
        this.block = block;
        size = block.columns().length;
    }

    double score() {
        return score;
    }

    /** Learns from a point that was tried, on the same sample as the centre. */
    void learn(double[] x, Probability there) {
        SecantPair pair = new SecantPair(step(x), Vectors.difference(slopes, slopesOf(there)));
        double curvature = Vectors.dot(pair.step(), pair.fall());
        if (Vectors.norm(pair.step()) > SHORTEST_STEP
                && Double.isFinite(curvature)
                && curvature > LEAST_COSINE * Vectors.norm(pair.step()) * Vectors.norm(pair.fall())) {
            pairs.addLast(pair);
            if (pairs.size() > MEMORY) {
                pairs.removeFirst();
            }
            rebuild();
        }
    }

    void moveTo(double[] x, Probability there) {
        centre = Arrays.stream(block.columns()).mapToDouble(column -> x[column]).toArray();
        score = block.score(there.value());
        slopes = slopesOf(there);
        weights = IntStream.range(0, block.limits())
                .mapToDouble(
                        i -> Math.max(0, Math.min(slopes[i] / Gauss.hazard(centre[i]), -3 / Math.log(block.level()))))
                .toArray();
        rebuild();
    }

    /**
     * Keeps a program's columns within a radius of the centre. A limit that is far out may come back to where it
     * counts. Overwrites the bounds of the block's columns.
     */
    void confine(double radius, double[] lower, double[] upper) {
        for (int i = 0; i < size; i++) {
            int column = block.columns()[i];
            double reach = i < block.limits() ? radius : radius * sizeOfOthers() / 2;
            double from = i < block.limits() && radius > 0.1
                    ? Math.min(centre[i], Gauss.quantile(1 - NEGLIGIBLE_RISK * (1 - block.level())))
                    : centre[i];
            lower[column] = Math.min(upper[column], Math.max(lower[column], from - reach));
            upper[column] = Math.max(lower[column], Math.min(upper[column], centre[i] + reach));
        }
    }

    /** On the scale of the radius. */
    double distance(double[] x) {
        double[] step = step(x);
        return IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(step[i]) * (i < block.limits() ? 1 : 2 / sizeOfOthers()))
                .max()
                .orElse(0);
    }

    /** The tangent at the centre, raised by a margin. It lies above a concave score. */
    Extended.Row tangent(double margin) {
        return new Extended.Row() {
            @Override
            public int[] columns() {
                return block.columns();
            }

            @Override
            public double value(double[] x) {
                return score + margin + Vectors.dot(slopes, step(x));
            }

            @Override
            public double[] slopes(double[] x) {
                return slopes;
            }
        };
    }

    @Override
    public int[] columns() {
        return block.columns();
    }

    @Override
    public double value(double[] x) {
        double[] step = step(x);
        double value = score + Vectors.dot(slopes, step) - Vectors.dot(step, curvatureTimes(step)) / 2;
        for (int i = 0; i < weights.length; i++) {
            if (step[i] < 0) {
                double quadratic = step[i] * (Gauss.hazard(centre[i]) - step[i] * marginalCurvature(centre[i]) / 2);
                value += weights[i] * (Gauss.logCdf(centre[i] + step[i]) - Gauss.logCdf(centre[i]) - quadratic);
            }
        }
        return value;
    }

    @Override
    public double[] slopes(double[] x) {
        double[] step = step(x);
        double[] there = Vectors.difference(slopes, curvatureTimes(step));
        for (int i = 0; i < weights.length; i++) {
            if (step[i] < 0) {
                double hazardChange = Gauss.hazard(centre[i] + step[i]) - Gauss.hazard(centre[i]);
                there[i] += weights[i] * (hazardChange + step[i] * marginalCurvature(centre[i]));
            }
        }
        return there;
    }

    @Override
    public Extended.Curve curve(double[] x) {
        double[] step = step(x);
        double[] further = IntStream.range(0, size)
                .mapToDouble(i -> i >= weights.length || step[i] >= 0
                        ? 0
                        : weights[i] * (marginalCurvature(centre[i] + step[i]) - marginalCurvature(centre[i])))
                .toArray();
        return (multiple, vector, product) -> {
            double[] own = new double[size];
            Arrays.setAll(own, i -> vector[block.columns()[i]]);
            double[] curved = curvatureTimes(own);
            for (int i = 0; i < size; i++) {
                product[block.columns()[i]] -= multiple * (curved[i] + further[i] * own[i]);
            }
        };
    }

    private void rebuild() {
        double total = Arrays.stream(slopes, 0, block.limits()).map(Math::abs).sum();
        diagonal = IntStream.range(0, size)
                .mapToDouble(i -> LEAST_CURVATURE * total
                        + (i < block.limits()
                                ? Math.abs(slopes[i]) * (centre[i] + Gauss.hazard(centre[i]))
                                : 0.1 * total / Math.pow(sizeOfOthers(), 2)))
                .toArray();
        corrections.clear();
        if (!pairs.isEmpty()) {
            double ratio = Vectors.dot(pairs.getLast().step(), pairs.getLast().fall())
                    / Vectors.dot(
                            pairs.getLast().step(),
                            curvatureTimes(pairs.getLast().step()));
            diagonal = Vectors.times(ratio > 1 ? Math.min(LARGEST_SCALING, ratio) : 1, diagonal);
        }
        for (SecantPair pair : pairs) {
            double[] expected = curvatureTimes(pair.step());
            if (Vectors.dot(pair.step(), expected) > 0) {
                corrections.add(new Correction(-1 / Vectors.dot(pair.step(), expected), expected));
            }
            corrections.add(new Correction(1 / Vectors.dot(pair.step(), pair.fall()), pair.fall()));
        }
    }

    /** The product with minus the second derivatives at the centre. */
    private double[] curvatureTimes(double[] vector) {
        double[] product = new double[size];
        for (int i = 0; i < size; i++) {
            product[i] = diagonal[i] * vector[i];
        }
        for (Correction correction : corrections) {
            Vectors.add(correction.multiple() * Vectors.dot(correction.vector(), vector), correction.vector(), product);
        }
        return product;
    }

    private double[] step(double[] x) {
        double[] step = new double[size];
        Arrays.setAll(step, i -> x[block.columns()[i]] - centre[i]);
        return step;
    }

    private double[] slopesOf(Probability estimate) {
        return Arrays.stream(estimate.gradient())
                .map(slope -> slope / estimate.value() / -Math.log(block.level()))
                .toArray();
    }

    private double sizeOfOthers() {
        double largest =
                Arrays.stream(centre, block.limits(), size).map(Math::abs).max().orElse(0);
        return largest > 0 ? largest : 1;
    }

    /** Minus the second derivative of the logarithm of one row's own probability. */
    private static double marginalCurvature(double limit) {
        double hazard = Gauss.hazard(limit);
        return hazard * (limit + hazard);
    }
}

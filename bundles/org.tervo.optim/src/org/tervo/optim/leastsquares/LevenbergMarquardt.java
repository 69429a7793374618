package org.tervo.optim.leastsquares;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tervo.math.normal.Vectors;

/**
 * Minimises a sum of squares within bounds by Gauss-Newton steps in a trust region, scaled as in Moré (1978). It has
 * converged when the residuals are orthogonal to their derivatives (the relative offset of Bates and Watts, 1981),
 * which depends on no unit.
 *
 * <p>The start is not overwritten. The solution lies within the bounds, and its sum of squares is no higher than at the
 * start, but for rounding.
 */
public final class LevenbergMarquardt {
    /**
     * The relative offset to aim at. It is far below any statistical error, so that ten digits do not depend on the
     * start.
     */
    private static final double OFFSET = 1e-11;

    /** Rounding error may keep the offset above the aim; below this, that is no failure. */
    private static final double TOLERABLE_OFFSET = 1e-6;

    /** The error of a sum of squares or of a residual, as a share of its terms: some hundred roundings. */
    private static final double ROUNDING = 1e-13;

    /** An axis whose singular value is a smaller share of the greatest changes nothing. */
    private static final double IDENTIFIED = 1e-11;

    /** A first step may change the residuals by this share, however small the start is. */
    private static final double LEAST_FIRST_STEP = 1e-6;

    /** After so many iterations without a visible fall, as on a kink, it gives up. */
    private static final int MOST_IDLE = 60;

    /** The region grows above this ratio of actual to predicted reduction. Both ratios are Moré's. */
    private static final double GOOD_RATIO = 0.75;

    /** Up to this ratio, it shrinks. */
    private static final double POOR_RATIO = 0.25;

    /** Well within the tolerable offset, a step that raises the sum is put down to rounding, and ends the search. */
    private static final double OFFSET_AT_NOISE = TOLERABLE_OFFSET / 1000;

    private final Function<double[], Linearization> problem;
    private final double[] lower;
    private final double[] upper;
    private final double[] scales;
    private double[] point;
    private Linearization at;

    /** The best point found, converged or not. */
    public record Solution(double[] point, Linearization at, boolean converged, int iterations) {}

    private LevenbergMarquardt(
            Function<double[], Linearization> problem, double[] start, double[] lower, double[] upper) {
        this.problem = problem;
        this.lower = lower;
        this.upper = upper;
        scales = new double[start.length];
        point = start.clone();
        at = problem.apply(point);
    }

    /**
     * Without bounds, and with a full first step, so that a linear problem takes one. The problem returns values that
     * are not finite outside its domain, and may throw to end the search.
     */
    public static Solution minimize(Function<double[], Linearization> problem, double[] start, int mostIterations) {
        double[] endless =
                Arrays.stream(start).map(any -> Double.POSITIVE_INFINITY).toArray();
        return new LevenbergMarquardt(problem, start, Vectors.times(-1, endless), endless).run(mostIterations, false);
    }

    /** From a start within the bounds, which may be far off: the first step is no longer than the start itself. */
    public static Solution minimize(
            Function<double[], Linearization> problem,
            double[] start,
            double[] lower,
            double[] upper,
            int mostIterations) {
        return new LevenbergMarquardt(problem, start, lower, upper).run(mostIterations, true);
    }

    private Solution run(int mostIterations, boolean cautious) {
        double radius = Double.POSITIVE_INFINITY;
        int iterations = 0;
        int lastFall = 0;
        while (at.isFinite()
                && iterations < mostIterations
                && iterations - lastFall < MOST_IDLE
                && !isStationary(OFFSET)) {
            double[] lengths = Qr.columnLengths(at.jacobian());
            Arrays.setAll(scales, i -> Math.max(scales[i], lengths[i]));
            if (iterations++ == 0 && cautious) {
                radius = firstRadius();
            }
            double[] trial = trial(radius);
            double[] step = Vectors.difference(trial, point);
            Linearization next = problem.apply(trial);
            double fall = actualReduction(trial, next);
            double predicted = predictedReduction(step);
            boolean belowRounding =
                    Math.abs(predicted) <= ROUNDING * at.sumOfSquares() && fall >= -ROUNDING * at.sumOfSquares();
            if (!belowRounding) {
                radius = resized(radius, scaled(step), fall / Math.max(predicted, Double.MIN_NORMAL));
            }
            if (Arrays.equals(trial, point) || fall < 0 && isStationary(OFFSET_AT_NOISE)) {
                break;
            }
            if (fall > ROUNDING * at.sumOfSquares()) {
                lastFall = iterations;
            }
            if (fall > 0 || belowRounding) {
                point = trial;
                at = next;
            }
        }
        return new Solution(point, at, at.isFinite() && isStationary(TOLERABLE_OFFSET), iterations);
    }

    private double firstRadius() {
        double least = LEAST_FIRST_STEP * Math.sqrt(at.sumOfSquares());
        return scaled(point) > 0 ? Math.max(scaled(point), least) : Double.POSITIVE_INFINITY;
    }

    private double actualReduction(double[] trial, Linearization next) {
        return next.isFinite() && Arrays.stream(trial).allMatch(Double::isFinite)
                ? at.sumOfSquares() - next.sumOfSquares()
                : Double.NEGATIVE_INFINITY;
    }

    /** An unknown on a bound that the step would cross is held, and the step found again. */
    private double[] trial(double radius) {
        for (int[] free = free(); ; ) {
            int[] columns = free;
            double[] step = Spectrum.of(at, columns, scales).step(radius);
            free = IntStream.range(0, columns.length)
                    .filter(i -> canMove(columns[i], step[i]))
                    .map(i -> columns[i])
                    .toArray();
            if (free.length == columns.length || free.length == 0) {
                double[] trial = point.clone();
                for (int i = 0; i < columns.length; i++) {
                    int column = columns[i];
                    if (step[i] != 0 && scales[column] > 0) {
                        double moved = point[column] + step[i] / scales[column];
                        trial[column] = Math.max(lower[column], Math.min(upper[column], moved));
                    }
                }
                return trial;
            }
        }
    }

    private int[] free() {
        return IntStream.range(0, point.length).filter(this::isFree).toArray();
    }

    /** Inside its bounds, or on one that the slope leads away from. */
    private boolean isFree(int column) {
        if (point[column] > lower[column] && point[column] < upper[column]) {
            return true;
        }
        double slope = 0;
        for (int row = 0; row < at.residuals().length; row++) {
            slope += at.jacobian().get(row, column) * at.residuals()[row];
        }
        return canMove(column, -slope);
    }

    private boolean canMove(int column, double way) {
        return way > 0 ? point[column] < upper[column] : point[column] > lower[column];
    }

    private boolean isStationary(double offset) {
        double[] lengths = Qr.columnLengths(at.jacobian());
        Spectrum spectrum = Spectrum.of(at, free(), lengths);
        double terms = IntStream.range(0, point.length)
                .mapToDouble(i -> lengths[i] * Math.abs(point[i]))
                .sum();
        return Double.isFinite(terms)
                && Math.sqrt(Arrays.stream(spectrum.above(IDENTIFIED))
                                .mapToDouble(axis -> Math.pow(spectrum.loads()[axis], 2))
                                .sum())
                        <= offset * Math.sqrt(at.sumOfSquares()) + ROUNDING * terms;
    }

    /** Takes the ratio of the actual reduction to the predicted one. */
    private static double resized(double radius, double length, double ratio) {
        return ratio > GOOD_RATIO
                ? Math.max(radius, 2 * length)
                : ratio > POOR_RATIO ? radius : Math.min(radius, length) / 3;
    }

    private double predictedReduction(double[] step) {
        double fall = 0;
        for (int row = 0; row < at.residuals().length; row++) {
            double change = 0;
            for (int column = 0; column < step.length; column++) {
                change += at.jacobian().unsafe_get(row, column) * step[column];
            }
            fall -= change * (2 * at.residuals()[row] + change);
        }
        return fall;
    }

    private double scaled(double[] vector) {
        return Vectors.norm(IntStream.range(0, vector.length)
                .mapToDouble(i -> scales[i] * vector[i])
                .toArray());
    }
}

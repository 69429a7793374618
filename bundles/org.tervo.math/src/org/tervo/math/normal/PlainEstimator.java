package org.tervo.math.normal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The Monte Carlo estimators that Deák used. They are far slower than {@link Genz}, and give no gradient. */
public enum PlainEstimator {
    /** The share of normal points that lie in the polyhedron. */
    FREQUENCY,
    /** The mean density over uniform points of the rectangle, times its volume. Needs a regular polyhedron. */
    INTEGRAL,
    /** One less the same over the rest of a cube, which leaves out the density's peak. Needs a regular polyhedron. */
    COMPLEMENT;

    /** Half the cube's side, in standard deviations. */
    private static final double CUBE = 4.5;

    private static final int PIECE = 4096;
    /** Standard errors in the error bound. With thousands of points, three cover 99.7%. */
    private static final double STANDARD_ERRORS = 3;
    /** It is -log(0.01): a part of this size over the number of points is missed once in a hundred times. */
    private static final double MISSED = 4.6;

    /** Samples until the error bound is within the tolerance, or the points are used up. */
    public Probability estimate(Polyhedron polyhedron, double[] limits, Accuracy accuracy, Sampling sampling) {
        Draws draws = new Draws(Separation.of(polyhedron, Polyhedron.finite(limits)), Polyhedron.finite(limits));
        double[] total = new double[2];
        for (int done = 0, goal = 1; ; done = goal, goal += Math.max(1, goal / 2)) {
            int first = done;
            long points = (long) goal * PIECE;
            double[][] sums = new double[goal - done][];
            sampling.forEach(sums.length, piece -> {
                sampling.checkpoint().accept(points);
                sums[piece] = sums(draws, sampling.random(first + piece));
            });
            Stream.of(sums).forEach(sum -> Vectors.add(1, sum, total));
            double mean = total[0] / points;
            double error = Math.max(
                            STANDARD_ERRORS * Math.sqrt(Math.max(0, total[1] / points - mean * mean) / points),
                            MISSED * largest(draws) / points)
                    + (this == FREQUENCY ? 0 : limits.length * 2 * Gauss.cdf(-CUBE));
            Probability estimate = new Probability(
                    Math.max(0, Math.min(1, this == COMPLEMENT ? 1 - mean : mean)),
                    error < 1 ? error : 1,
                    new double[0],
                    points);
            if (accuracy.isMetBy(estimate) || 1.5 * points > accuracy.mostPoints()) {
                return estimate;
            }
        }
    }

    /** Of the values and of their squares. */
    private double[] sums(Draws draws, RandomGenerator random) {
        double[] sums = new double[2];
        double[] variables = new double[draws.separation().columns().size()];
        for (int point = 0; point < PIECE; point++) {
            double value = this == FREQUENCY
                    ? draws.hit(random, variables)
                    : draws.weight(random, variables, this == COMPLEMENT);
            sums[0] += value;
            sums[1] += value * value;
        }
        return sums;
    }

    /** Bounds one value, and so what a sample that missed the density's peak can lack. */
    private double largest(Draws draws) {
        double nearest = Math.max(0, Arrays.stream(draws.limits()).min().orElse(0));
        return this == FREQUENCY
                ? 1
                : draws.peak(this == COMPLEMENT) * (this == COMPLEMENT ? Math.exp(-0.5 * nearest * nearest) : 1);
    }

    private record Draws(Separation separation, double[] limits) {
        double hit(RandomGenerator random, double[] variables) {
            for (int column = 0; column < variables.length; column++) {
                variables[column] = random.nextGaussian();
                for (Separation.Bound bound : separation.columns().get(column)) {
                    double own = variables[column] - bound.shift(variables);
                    if (own > bound.to(limits) || own < bound.from(limits)) {
                        return 0;
                    }
                }
            }
            return 1;
        }

        double weight(RandomGenerator random, double[] variables, boolean outside) {
            double volume = 1;
            double squares = 0;
            boolean inside = true;
            for (int column = 0; column < variables.length; column++) {
                Separation.Bound bound = separation.columns().get(column).get(0);
                double width = width(bound, outside);
                double own = Math.max(-CUBE / bound.own(), outside ? Double.NEGATIVE_INFINITY : bound.from(limits))
                        + width * random.nextDouble();
                inside &= own >= bound.from(limits) && own <= bound.to(limits);
                variables[column] = own + bound.shift(variables);
                squares += variables[column] * variables[column];
                volume *= width * 0.3989422804014327;
            }
            return outside && inside ? 0 : volume * Math.exp(-0.5 * squares);
        }

        double peak(boolean outside) {
            return separation.columns().stream()
                    .mapToDouble(column -> width(column.get(0), outside) * Gauss.density(0))
                    .reduce(1, (a, b) -> a * b);
        }

        private double width(Separation.Bound bound, boolean ofCube) {
            double half = CUBE / bound.own();
            return ofCube
                    ? 2 * half
                    : Math.max(0, Math.min(half, bound.to(limits)) - Math.max(-half, bound.from(limits)));
        }
    }
}

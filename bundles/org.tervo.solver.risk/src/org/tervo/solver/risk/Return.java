package org.tervo.solver.risk;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Vectors;
import org.tervo.math.quadrature.Quadrature;

/** The distribution of a return, in today's money. */
sealed interface Return {
    double mean();

    double variance();

    /** The probability of less than an amount. */
    double below(double amount);

    /** The expectation of a function, counting only the returns between two amounts. */
    double expect(DoubleUnaryOperator function, double from, double to);

    /** The returns to draw it at. */
    double[] outcomes();

    /** The density at each of the {@link #outcomes}, or its probability. */
    double[] heights();

    /** Whether its lowest returns have ever smaller probabilities, so that one of 1e-9 is as good as none. */
    boolean fadesOut();

    /** The relative error of an expectation. A fair price is the root of a difference of two, and loses some digits. */
    double TOLERANCE = 1e-12;
    /** The steps in which a smooth density is drawn. */
    int POINTS = 160;

    /** A normal variable, or its exponential. The deviation must be positive. */
    record Gaussian(double centre, double deviation, boolean exponential) implements Return {
        /** In standard deviations. Further out, the density underflows. */
        private static final int FURTHEST = 38;

        @Override
        public double mean() {
            return exponential ? Math.exp(centre + deviation * deviation / 2) : centre;
        }

        @Override
        public double variance() {
            return exponential ? Math.expm1(deviation * deviation) * mean() * mean() : deviation * deviation;
        }

        @Override
        public double below(double amount) {
            return Gauss.cdf(score(amount));
        }

        @Override
        public boolean fadesOut() {
            return true;
        }

        @Override
        public double expect(DoubleUnaryOperator function, double from, double to) {
            double[] edges = IntStream.rangeClosed(-FURTHEST / 2, FURTHEST / 2)
                    .mapToDouble(step -> Math.max(score(from), Math.min(score(to), 2.0 * step)))
                    .filter(z -> Math.abs(z) <= FURTHEST)
                    .distinct()
                    .toArray();
            return Quadrature.adaptive(z -> Gauss.density(z) * function.applyAsDouble(at(z)), edges, TOLERANCE);
        }

        @Override
        public double[] outcomes() {
            return IntStream.rangeClosed(0, POINTS)
                    .mapToDouble(i -> at(-4 + (exponential ? 6.5 : 8.0) * i / POINTS))
                    .toArray();
        }

        @Override
        public double[] heights() {
            return Arrays.stream(outcomes())
                    .map(amount -> Gauss.density(score(amount)) / deviation / (exponential ? amount : 1))
                    .toArray();
        }

        private double at(double z) {
            return exponential ? Math.exp(centre + deviation * z) : centre + deviation * z;
        }

        private double score(double amount) {
            return ((exponential ? Math.log(Math.max(0, amount)) : amount) - centre) / deviation;
        }
    }

    /**
     * A density that rises in a line, stays flat and falls in a line: a uniform or a triangular one. It must have a
     * width.
     */
    record Trapezoid(double low, double left, double right, double high) implements Return {
        @Override
        public double mean() {
            return expect(amount -> amount, low, high);
        }

        @Override
        public double variance() {
            double mean = mean();
            return expect(amount -> (amount - mean) * (amount - mean), low, high);
        }

        @Override
        public double below(double amount) {
            return expect(any -> 1, low, amount);
        }

        @Override
        public boolean fadesOut() {
            return false;
        }

        @Override
        public double expect(DoubleUnaryOperator function, double from, double to) {
            double[] edges = DoubleStream.of(low, left, right, high)
                    .map(edge -> Math.max(from, Math.min(to, edge)))
                    .filter(edge -> edge >= low && edge <= high)
                    .distinct()
                    .toArray();
            return Quadrature.adaptive(amount -> density(amount) * function.applyAsDouble(amount), edges, TOLERANCE);
        }

        @Override
        public double[] outcomes() {
            return new double[] {low, left, right, high};
        }

        @Override
        public double[] heights() {
            return new double[] {0, density(left), density(right), 0};
        }

        private double density(double amount) {
            return 2
                    / (high - low + right - left)
                    * (amount < left
                            ? (amount - low) / (left - low)
                            : amount > right ? (high - amount) / (high - right) : 1);
        }
    }

    /** Some returns with their probabilities, none of which is 0. */
    record Discrete(double[] amounts, double[] probabilities) implements Return {
        private static final int MOST_DRAWN = 40;

        @Override
        public double mean() {
            return Vectors.dot(amounts, probabilities);
        }

        @Override
        public double variance() {
            double mean = mean();
            return expect(
                    amount -> (amount - mean) * (amount - mean), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }

        @Override
        public double below(double amount) {
            return expect(any -> 1, Double.NEGATIVE_INFINITY, amount);
        }

        @Override
        public boolean fadesOut() {
            return false;
        }

        @Override
        public double expect(DoubleUnaryOperator function, double from, double to) {
            return IntStream.range(0, amounts.length)
                    .filter(i -> amounts[i] >= from && amounts[i] < to)
                    .mapToDouble(i -> probabilities[i] * function.applyAsDouble(amounts[i]))
                    .sum();
        }

        @Override
        public double[] outcomes() {
            return drawn().keySet().stream().mapToDouble(Double::doubleValue).toArray();
        }

        @Override
        public double[] heights() {
            return drawn().values().stream().mapToDouble(Double::doubleValue).toArray();
        }

        /** Many returns are rounded to a grid. */
        private SortedMap<Double, Double> drawn() {
            DoubleSummaryStatistics range = Arrays.stream(amounts).summaryStatistics();
            double step = amounts.length > MOST_DRAWN ? (range.getMax() - range.getMin()) / MOST_DRAWN : 0;
            SortedMap<Double, Double> drawn = new TreeMap<>();
            double least = range.getMin();
            for (int i = 0; i < amounts.length; i++) {
                double rounded = step == 0 ? amounts[i] : least + step * Math.rint((amounts[i] - least) / step);
                drawn.merge(rounded, probabilities[i], Double::sum);
            }
            return drawn;
        }
    }
}

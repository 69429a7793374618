package org.tervo.math.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class NormalTest {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(20);

    private static Sampling seeded(long seed) {
        return new Sampling(seed, 2, points -> {});
    }

    private static Probability estimate(double[][] normals, double[] limits, Accuracy accuracy, Sampling sampling) {
        return new Genz(new Polyhedron(normals), limits, accuracy).estimate(limits, true, sampling);
    }

    /** The first axis is common to all rows. */
    private static double[][] oneFactor(double[] loadings) {
        double[][] normals = new double[loadings.length][loadings.length + 1];
        for (int i = 0; i < loadings.length; i++) {
            normals[i][0] = loadings[i];
            normals[i][i + 1] = Math.sqrt(1 - loadings[i] * loadings[i]);
        }
        return normals;
    }

    /** Given the common factor the rows are independent, which leaves one integral. */
    private static double overFactor(double[] loadings, double[] limits) {
        return IntStream.range(-120, 120)
                .mapToDouble(panel -> RULE.integrate(t -> atFactor((panel + 0.5 + t / 2) / 8, loadings, limits)))
                .sum();
    }

    private static double atFactor(double factor, double[] loadings, double[] limits) {
        double product = Gauss.density(factor) / 16;
        for (int i = 0; i < limits.length; i++) {
            product *= Gauss.cdf((limits[i] - loadings[i] * factor) / Math.sqrt(1 - loadings[i] * loadings[i]));
        }
        return product;
    }

    private static double[][] around(double... angles) {
        return Arrays.stream(angles)
                .mapToObj(angle -> new double[] {Math.cos(angle), Math.sin(angle)})
                .toArray(double[][]::new);
    }

    @Test
    void twoRowsAreExactEvenInTheTail() {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            double[] loadings = random.doubles(2, -0.98, 0.98).toArray();
            double[] limits = random.doubles(2, trial % 2 == 0 ? -2 : -6, 3).toArray();
            double expected = overFactor(loadings, limits);
            assertEquals(
                    expected,
                    estimate(oneFactor(loadings), limits, Accuracy.of(1), seeded(1))
                            .value(),
                    expected > 1e-6 ? 3e-15 : 1e-11 * expected + 1e-60);
        }
    }

    @Test
    void anOrthantHasSheppardsProbability() {
        for (double angle : new double[] {1e-6, 0.3, 2, Math.PI - 1e-6}) {
            assertEquals(
                    (Math.PI - angle) / (2 * Math.PI),
                    Polygon.probability(around(0, angle), new double[2]).value(),
                    3e-16);
        }
    }

    @Test
    void aFaceAndItsOppositeShareAPolygon() {
        Random random = new Random(2);
        for (int trial = 0; trial < 2000; trial++) {
            double[] angles = random.doubles(1 + trial % 5, 0, 2 * Math.PI).toArray();
            double[] limits = random.doubles(angles.length, -1 - trial % 3, 3 + 4 * (trial % 4))
                    .toArray();
            double[][] otherNormals = around(Arrays.copyOfRange(angles, 1, angles.length));
            double[] otherLimits = Arrays.copyOfRange(limits, 1, limits.length);
            double whole = angles.length == 1
                    ? 1
                    : Polygon.probability(otherNormals, otherLimits).value();
            double inside = Polygon.probability(around(angles), limits).value();
            angles[0] += Math.PI;
            limits[0] = -limits[0];
            assertEquals(
                    whole, inside + Polygon.probability(around(angles), limits).value(), 2e-14);
        }
    }

    @Test
    void theErrorBoundHoldsNinetyNineTimesInAHundred() {
        Random random = new Random(3);
        int missed = 0;
        for (int trial = 0; trial < 300; trial++) {
            double[] loadings = random.doubles(3 + trial % 8, trial % 2 == 0 ? -0.95 : 0.5, 0.98)
                    .toArray();
            double[] limits =
                    random.doubles(loadings.length, trial % 4, 2 + trial % 4).toArray();
            Probability found = estimate(oneFactor(loadings), limits, Accuracy.of(1e-4), seeded(trial));
            assertTrue(found.error() <= 1e-4);
            missed += Math.abs(found.value() - overFactor(loadings, limits)) > found.error() ? 1 : 0;
        }
        assertTrue(missed <= 5, "missed " + missed);
    }

    @Test
    void aRareEventKeepsItsRelativeAccuracy() {
        double[] loadings = {0.7, 0.6, -0.3, 0.8, 0.5, 0.9};
        double[] limits = {-5, -6, 1, -4, -7, -5};
        Probability found = estimate(oneFactor(loadings), limits, new Accuracy(1, 1e-3, 100_000), seeded(1));
        assertEquals(1, found.value() / overFactor(loadings, limits), 1e-3);
        assertTrue(found.error() <= 1e-3 * found.value());
    }

    @Test
    void theGradientIsThatOfTheSampledValue() {
        Random random = new Random(4);
        for (int trial = 0; trial < 12; trial++) {
            double[][] normals = Stream.generate(() -> random.doubles(4, -1, 1).toArray())
                    .limit(4 + trial % 4)
                    .map(row -> Vectors.times(1 / Vectors.norm(row), row))
                    .toArray(double[][]::new);
            normals[1] = Vectors.times(-1, normals[0]);
            double[] limits = random.doubles(normals.length, 0.5, 2).toArray();
            limits[2] -= trial % 3 == 0 ? 4 : 0;
            Genz genz = new Genz(new Polyhedron(normals), limits, Accuracy.of(1e-4));
            Probability there = genz.sample(limits, 1, true, seeded(1));
            double[] step = random.doubles(limits.length, -1e-6, 1e-6).toArray();
            double fall = there.value()
                    - genz.sample(Vectors.difference(limits, step), 1, false, seeded(1))
                            .value();
            assertEquals(fall, Vectors.dot(there.gradient(), step), 1e-8 * there.value());
        }
    }

    @Test
    void aSeedGivesTheSameBitsOnAnyNumberOfThreads() {
        double[][] normals = oneFactor(new double[] {0.9, -0.5, 0.3, 0.8, 0.7});
        double[] limits = {1, 1, 2, 0.5, 1};
        Probability alone = estimate(normals, limits, Accuracy.of(1e-6), new Sampling(7, 1, points -> {}));
        Probability shared = estimate(normals, limits, Accuracy.of(1e-6), new Sampling(7, 5, points -> {}));
        assertEquals(alone.value(), shared.value());
        assertArrayEquals(alone.gradient(), shared.gradient());
        assertNotEquals(
                alone.value(),
                estimate(normals, limits, Accuracy.of(1e-6), seeded(8)).value());
    }

    @Test
    void moreRowsThanVariables() {
        double root = Math.sqrt(0.5);
        double[][] ordered = {
            {root, -root, 0, 0},
            {0, root, -root, 0},
            {0, 0, root, -root},
            {root, 0, -root, 0},
            {root, 0, 0, -root}
        };
        assertEquals(
                1.0 / 24,
                estimate(ordered, new double[5], Accuracy.of(1e-5), seeded(1)).value(),
                1e-5);
    }

    @Test
    void deaksEstimatorsAgreeWithTheIntegral() {
        double[] loadings = {0.6, 0.7, -0.4};
        double[] limits = {1.5, 2, 1.8};
        for (PlainEstimator estimator : PlainEstimator.values()) {
            assertEquals(
                    overFactor(loadings, limits),
                    estimator
                            .estimate(new Polyhedron(oneFactor(loadings)), limits, Accuracy.of(0.005), seeded(1))
                            .value(),
                    0.005,
                    estimator.name());
        }
    }

    @Test
    void theFastFunctionsKeepTheirStatedError() {
        RationalGauss fast = new RationalGauss();
        double[] x =
                IntStream.range(-12_000, 12_000).mapToDouble(i -> i / 1000.0).toArray();
        double[] cdf = new double[x.length];
        double[] density = new double[x.length];
        double[] back = new double[x.length];
        fast.cdf(x, cdf);
        fast.density(x, density);
        fast.quantile(Arrays.stream(x).map(Gauss::cdf).toArray(), back);
        for (int i = 0; i < x.length; i++) {
            assertEquals(Gauss.cdf(x[i]), cdf[i], 2e-9);
            assertEquals(Gauss.density(x[i]), density[i], 1e-9);
            assertEquals(Gauss.cdf(x[i]), Gauss.cdf(back[i]), 3e-9);
        }
    }

    @Test
    void aCovarianceIsFactoredOrItsConflictNamed() {
        double[][] singular = {{4, 2, 6, 0}, {2, 2, 4, 0}, {6, 4, 10, 0}, {0, 0, 0, 0}};
        double[][] factor = Covariance.of(singular).factor();
        assertEquals(2, factor[0].length);
        IntStream.range(0, 16)
                .forEach(cell -> assertEquals(
                        singular[cell / 4][cell % 4], Vectors.dot(factor[cell / 4], factor[cell % 4]), 1e-13));
        assertArrayEquals(
                new int[] {0, 2, 3},
                Covariance.of(new double[][] {
                            {1, 0, 0.9, 0.9},
                            {0, 1, 0, 0},
                            {0.9, 0, 1, -0.9},
                            {0.9, 0, -0.9, 1}
                        })
                        .conflict());
    }
}

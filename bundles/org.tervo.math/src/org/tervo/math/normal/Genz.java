package org.tervo.math.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The probability of a polyhedron: a closed form in one and two dimensions, else separation of variables with
 * randomised quasi-Monte Carlo. The order and the tilt are chosen once, at the limits that it is made with, so a fixed
 * number of points gives a continuous function of the limits, with its exact gradient.
 *
 * <p>The limits are in standard deviations, one for each face, and may be infinite. They are not overwritten. The same
 * seed gives the same estimate on any number of threads.
 */
public final class Genz {
    /** Below about this probability, sampling is tilted. */
    private static final double RARE = Math.log(0.02);

    /** A part of the cube that is this over the number of points in size is missed once in a hundred times. */
    private static final double MISSED = 4.6;

    /** A bound that leaves its own variable less of a part than this can cut off a thin slice. */
    private static final double SHARP = 0.05;

    /** The relative error that each variable adds to a weight: that of the normal tail near underflow. */
    private static final double ROUNDING = 1e-13;

    /** Where the points must grow by less than this factor, further replicates cost less than doubling each. */
    private static final double SMALL_SHORTFALL = 1.6;

    /** Further replicates only help an error bound that is within this factor of the scatter alone. */
    private static final double MOSTLY_SCATTER = 1.05;

    private final Polyhedron polyhedron;
    private final Accuracy accuracy;
    private final Optional<Integrand> integrand;

    public Genz(Polyhedron polyhedron, double[] limits, Accuracy accuracy) {
        this(
                polyhedron,
                accuracy,
                polyhedron.isExact()
                        ? Optional.empty()
                        : Optional.of(planned(polyhedron, Polyhedron.finite(limits), accuracy)));
    }

    private Genz(Polyhedron polyhedron, Accuracy accuracy, Optional<Integrand> integrand) {
        this.polyhedron = polyhedron;
        this.accuracy = accuracy;
        this.integrand = integrand;
    }

    /** With the same order and tilt, where the normals have moved. */
    public Genz movedTo(Polyhedron moved, double[] limits) {
        if (integrand.isEmpty() || moved.isExact()) {
            return new Genz(moved, limits, accuracy);
        }
        Separation separation = integrand.get().separation().again(moved, Polyhedron.finite(limits));
        return new Genz(
                moved,
                accuracy,
                Optional.of(new Integrand(
                        separation,
                        Arrays.copyOf(
                                integrand.get().means(), separation.columns().size()),
                        integrand.get().gauss())));
    }

    /** Samples until the error bound is within the tolerance, or the points are used up. */
    public Probability estimate(double[] limits, boolean withGradient, Sampling sampling) {
        double[] finite = Polyhedron.finite(limits);
        if (integrand.isEmpty()) {
            return polyhedron.exact(finite);
        }
        Replicates replicates = new Replicates(integrand.get(), finite, sampling, withGradient);
        replicates.extend(Replicates.FEWEST, 1);
        double earlier = Double.NaN;
        while (true) {
            Probability raw = replicates.estimate();
            // Twice the points do not cut the error to a third; a scatter that says so is luck.
            Probability estimate = bounded(raw, finite, Double.isNaN(earlier) ? 2 * raw.error() : earlier / 3);
            if (accuracy.isMetBy(estimate) || 2 * estimate.points() > accuracy.mostPoints()) {
                return estimate;
            }
            double shortfall = Math.pow(estimate.error() / accuracy.tolerance(estimate.value()), 2);
            if (shortfall < SMALL_SHORTFALL
                    && replicates.count() < 2 * Replicates.FEWEST
                    && estimate.error() < MOSTLY_SCATTER * raw.error()) {
                replicates.extend(2 * (int) Math.ceil(shortfall * replicates.count() / 2), replicates.batches());
            } else {
                earlier = raw.error();
                replicates.extend(replicates.count(), 2 * replicates.batches());
            }
        }
    }

    /** On a fixed sample of about so many points. */
    public Probability sample(double[] limits, long points, boolean withGradient, Sampling sampling) {
        double[] finite = Polyhedron.finite(limits);
        if (integrand.isEmpty()) {
            return polyhedron.exact(finite);
        }
        Replicates replicates = new Replicates(integrand.get(), finite, sampling, withGradient);
        int batches = (int) Long.highestOneBit(Math.max(1, points / Replicates.FEWEST / SobolPoints.BATCH));
        replicates.extend((int) Math.max(Replicates.FEWEST, points / batches / SobolPoints.BATCH), batches);
        return bounded(replicates.estimate(), finite, 0);
    }

    private static Integrand planned(Polyhedron polyhedron, double[] limits, Accuracy accuracy) {
        Separation separation = Separation.of(polyhedron, limits);
        Tilt tilt = new Tilt(separation, limits);
        double[] none = new double[separation.columns().size()];
        double logGuess = tilt.walk(none).logWeight();
        GaussArrays fast = new RationalGauss();
        boolean fine = accuracy.tolerance(Math.exp(logGuess)) < 4 * none.length * fast.error();
        return new Integrand(
                separation,
                logGuess < RARE ? tilt.means() : none,
                logGuess < RARE || fine ? GaussArrays.PRECISE : fast);
    }

    /**
     * Widens the error by what the scatter cannot show: parts of the cube that no point met, and the functions' own
     * error.
     */
    private Probability bounded(Probability raw, double[] limits, double least) {
        Integrand sampled = integrand.orElseThrow();
        double unseen = MISSED / raw.points();
        double missed;
        if (raw.value() == 0) {
            missed = unseen * Gauss.cdf(Arrays.stream(limits).min().orElseThrow());
        } else if (Arrays.stream(sampled.means()).anyMatch(mean -> mean != 0)) {
            missed = unseen * raw.value();
        } else {
            missed = raw.value()
                    * sampled.separation().columns().stream()
                            .flatMap(List::stream)
                            .mapToDouble(bound -> missedBy(bound, limits, unseen))
                            .max()
                            .orElseThrow();
        }
        double error = Math.max(Math.max(raw.error(), least), missed)
                + sampled.dimensions() * (sampled.gauss().error() + ROUNDING * raw.value());
        return new Probability(raw.value(), error, raw.gradient(), raw.points());
    }

    /**
     * How much more often a bound fails where its shift is most extreme than elsewhere, times the size of that part.
     * One that fails often and gently shows in the scatter.
     */
    private static double missedBy(Separation.Bound bound, double[] limits, double unseen) {
        double limit = Math.min(bound.to(limits), -bound.from(limits));
        if (Gauss.cdf(-limit * bound.own()) > 3 * unseen && bound.own() > SHARP) {
            return 0;
        }
        double shift = Math.sqrt(Math.max(0, 1 / (bound.own() * bound.own()) - 1)) * -Gauss.quantile(unseen / 3);
        return unseen * Math.abs(Gauss.cdf(shift - limit) - Gauss.cdf(-limit * bound.own()));
    }
}

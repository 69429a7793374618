package org.tervo.optim.nonlinear;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tervo.math.ints.IntList;

/** Tells whether the iterate is stationary, and which variables are to move if it is not. */
final class Pricing {
    /**
     * A variable leaves its bound when its slope is this share of the steepest among those that are
     * free.
     */
    private static final double RELEASE = 0.2;

    private final Iterate iterate;
    private final double tolerance;
    private final double[] attractions;
    private final SplittableRandom random = new SplittableRandom(1);
    private double unit = 1;
    private double steepestFree;
    private double steepestBound;

    Pricing(Iterate iterate, double tolerance) {
        this.iterate = iterate;
        this.tolerance = tolerance;
        attractions = new double[iterate.aim.size];
    }

    /**
     * An aim that is flat from the start is held to its own size, so that small units do not pass
     * for a minimum.
     */
    void calibrate() {
        double steepness = iterate.aim.objectiveWeight() * iterate.at.steepness();
        unit = steepness > 0 ? Math.min(1, steepness) : 1;
        // A program's structure has room to chase ever smaller gains in the violations, far from
        // any sense.
        if (iterate.structured && iterate.aim.violated() > 0) {
            unit = Math.min(1, iterate.aim.value(iterate.point)) * 1e-6 / tolerance;
        }
    }

    /** The change of the aim over the scale of a variable that counts as none. */
    double negligible() {
        return tolerance * unit;
    }

    /** Returns the steepest slope that counts, or 0 at a stationary point. */
    double measure() {
        steepestFree = 0;
        steepestBound = 0;
        double[] z = iterate.point.z;
        for (int variable = 0; variable < attractions.length; variable++) {
            double slope = iterate.slopes[variable];
            double attraction = Math.abs(slope) * iterate.at.scales[variable];
            boolean counts =
                    attraction > negligible()
                            && iterate.aim.room(variable, z[variable], -slope) > 0
                            && Math.abs(slope) > 0.1 * tolerance * iterate.terms(variable);
            attractions[variable] = counts ? attraction : 0;
            if (counts && iterate.aim.isInside(variable, z[variable])) {
                steepestFree = Math.max(steepestFree, attraction);
            } else if (counts) {
                steepestBound = Math.max(steepestBound, attraction);
            }
        }
        return Math.max(steepestFree, steepestBound);
    }

    /** The free variables, and those on bounds that are worth releasing. */
    int[] superbasic() {
        return superbasic(Math.max(RELEASE * steepestFree, 0.01 * steepestBound), -1);
    }

    /**
     * Releases none while the free ones can do much, so that the path does not zigzag between
     * bounds.
     */
    int[] settled() {
        return steepestFree > 1e-3 * steepestBound
                ? superbasic(Double.POSITIVE_INFINITY, -1)
                : superbasic();
    }

    int[] enlarged() {
        return superbasic(0, -1);
    }

    /** Releases at most one variable, at random, which gets out of a cycle of exchanges. */
    int[] cautious() {
        int[] bound =
                IntStream.range(0, attractions.length)
                        .filter(
                                variable ->
                                        attractions[variable]
                                                > Math.max(steepestFree, 0.5 * steepestBound))
                        .toArray();
        return superbasic(
                Double.POSITIVE_INFINITY,
                bound.length == 0 ? -1 : bound[random.nextInt(bound.length)]);
    }

    private int[] superbasic(double least, int released) {
        IntList chosen = new IntList();
        for (int variable = 0; variable < attractions.length; variable++) {
            if (attractions[variable] > least
                    || variable == released
                    || !iterate.tableau.isBasic[variable]
                            && iterate.aim.isInside(variable, iterate.point.z[variable])) {
                chosen.add(variable);
            }
        }
        return chosen.toArray();
    }
}

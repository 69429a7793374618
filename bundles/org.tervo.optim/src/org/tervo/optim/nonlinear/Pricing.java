package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tervo.math.ints.IntList;

/** Tells whether the iterate is stationary, and which variables are to move if it is not. */
final class Pricing {
    /** A variable leaves its bound when its slope is this share of the steepest among those that are free. */
    private static final double RELEASE = 0.2;

    /** A slope is resolved to this share of what the tolerance allows the whole objective. */
    private static final double RESOLUTION = 1e-4;

    /** The share of its scale to which a column's value is known. */
    private static final double UNCERTAINTY = 1e-9;

    /**
     * In phase 1 of a structured program, a slope below this share of the violations counts as none, whatever the
     * tolerance.
     */
    private static final double STRUCTURED_GAIN = 1e-6;

    /** A variable with a smaller share of the steepest slope at a bound waits, as it would soon be back. */
    private static final double LEAST_RELEASE = 0.01;

    /** The free variables have done what they can once their slopes are below this share of the steepest at a bound. */
    private static final double EXHAUSTED = 1e-3;

    private final Iterate iterate;
    private final double tolerance;
    private final double[] scaledSlopes;

    /** The slopes that are too slight to release a variable; 0 while the search goes well. */
    private final double[] noise;

    private final SplittableRandom random = new SplittableRandom(1);
    private double unit = 1;

    private double steepestFree;
    private double steepestBound;

    Pricing(Iterate iterate, double tolerance) {
        this.iterate = iterate;
        this.tolerance = tolerance;
        scaledSlopes = new double[iterate.phase.size];
        noise = new double[iterate.phase.size];
    }

    /** Begins a phase. The sum of violations has no unit. */
    void calibrate() {
        forgetNoise();
        // A program's structure has room to chase ever smaller gains in the violations, far from
        // any sense.
        unit = iterate.structured ? Math.min(1, iterate.phase.value(iterate.point)) * STRUCTURED_GAIN / tolerance : 1;
    }

    /**
     * Where the objective vanishes, slopes that come from the errors of the point alone would keep the search pivoting.
     * The curvature tells how large those are.
     */
    void allowForNoise() {
        Phase phase = iterate.phase;
        if (!iterate.hasCurvature()) {
            return;
        }
        IntList held = new IntList();
        double[] errors = new double[phase.size];
        for (int variable = 0; variable < phase.size; variable++) {
            if (!iterate.tableau.isBasic[variable] && !phase.isInside(variable, iterate.point.z[variable])) {
                held.add(variable);
            } else {
                errors[variable] = UNCERTAINTY * iterate.at.scales[variable] * random.nextGaussian();
            }
        }
        double[] slopes = iterate.tableau.reduce(iterate.hessianTimes(errors), held.toArray());
        for (int i = 0; i < slopes.length; i++) {
            noise[held.get(i)] = Math.max(noise[held.get(i)], Math.abs(slopes[i]));
        }
    }

    void forgetNoise() {
        Arrays.fill(noise, 0);
    }

    /** The change of the phase's objective over the scale of a variable that counts as none. */
    double negligible() {
        return tolerance * unit;
    }

    /** Returns the steepest slope that counts, or 0 at a stationary point. */
    double measure() {
        steepestFree = 0;
        steepestBound = 0;
        boolean seeking = iterate.phase.violated() > 0;
        unit = seeking ? unit : iterate.objectiveSize();
        double leastSlope = seeking ? negligible() : RESOLUTION * negligible();
        double[] z = iterate.point.z;
        for (int variable = 0; variable < scaledSlopes.length; variable++) {
            double slope = iterate.slopes[variable];
            double scaledSlope = Math.abs(slope) * iterate.at.scales[variable];
            boolean counts = scaledSlope > leastSlope
                    && iterate.phase.room(variable, z[variable], -slope) > 0
                    && Math.abs(slope) > noise[variable]
                    && Math.abs(slope) > 0.1 * tolerance * iterate.terms(variable);
            scaledSlopes[variable] = counts ? scaledSlope : 0;
            if (counts && iterate.phase.isInside(variable, z[variable])) {
                steepestFree = Math.max(steepestFree, scaledSlope);
            } else if (counts) {
                steepestBound = Math.max(steepestBound, scaledSlope);
            }
        }
        return Math.max(steepestFree, steepestBound);
    }

    /** The free variables, and those on bounds that are worth releasing. */
    int[] superbasic() {
        return superbasic(Math.max(RELEASE * steepestFree, LEAST_RELEASE * steepestBound), -1);
    }

    /** Releases none while the free ones can do much, so that the path does not zigzag between bounds. */
    int[] settled() {
        return steepestFree > EXHAUSTED * steepestBound ? superbasic(Double.POSITIVE_INFINITY, -1) : superbasic();
    }

    /** Whether no variable but some has a slope well above theirs. */
    boolean isAllReleased(int[] moving) {
        double steepest = 0;
        for (int variable : moving) {
            steepest = Math.max(steepest, scaledSlopes[variable]);
        }
        return Math.max(steepestFree, steepestBound) <= 10 * steepest;
    }

    int[] enlarged() {
        return superbasic(0, -1);
    }

    /** Releases at most one variable, at random, which gets out of a cycle of exchanges. */
    int[] cautious() {
        int[] bound = IntStream.range(0, scaledSlopes.length)
                .filter(variable -> scaledSlopes[variable] > Math.max(steepestFree, 0.5 * steepestBound))
                .toArray();
        return superbasic(Double.POSITIVE_INFINITY, bound.length == 0 ? -1 : bound[random.nextInt(bound.length)]);
    }

    private int[] superbasic(double least, int released) {
        IntList chosen = new IntList();
        for (int variable = 0; variable < scaledSlopes.length; variable++) {
            if (scaledSlopes[variable] > least
                    || variable == released
                    || !iterate.tableau.isBasic[variable]
                            && iterate.phase.isInside(variable, iterate.point.z[variable])) {
                chosen.add(variable);
            }
        }
        return chosen.toArray();
    }
}

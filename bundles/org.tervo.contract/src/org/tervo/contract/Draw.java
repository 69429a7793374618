package org.tervo.contract;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * The random choices behind one model. Its economics come from one stream and its disguise (units, starts and order)
 * from another, so that one problem can be written in many ways.
 */
public final class Draw {
    /** Units run from ten to the minus this to ten to the this. */
    private static final int WIDEST_EXPONENT = 12;

    private final SplittableRandom economics;
    private final Random disguise;
    private final boolean plain;
    private final boolean givesStarts;

    /** Disguise 0 is the plain model: units of 1, no starts, and the order as written. */
    Draw(long seed, int disguiseNumber) {
        economics = new SplittableRandom(seed);
        disguise =
                new Random(new SplittableRandom(seed + disguiseNumber).split().nextLong());
        plain = disguiseNumber == 0;
        givesStarts = !plain && disguiseNumber % 2 == 0;
    }

    /** A parameter, with three digits as a person would type it. */
    public double between(double low, double high) {
        return rounded(economics.nextDouble(low, high));
    }

    /** A parameter whose logarithm is uniform. */
    public double spread(double low, double high) {
        return rounded(Math.exp(economics.nextDouble(Math.log(low), Math.log(high))));
    }

    /** From the first to the last, both included. */
    public int whole(int first, int last) {
        return economics.nextInt(first, last + 1);
    }

    public double normal() {
        return economics.nextGaussian();
    }

    /** What the model's numbers for some quantity are multiplied by. */
    public double unit() {
        return unit(WIDEST_EXPONENT);
    }

    /** The same, within so many powers of ten of 1. */
    public double unit(int widestExponent) {
        return plain ? 1 : Math.pow(10, disguise.nextInt(-widestExponent, widestExponent + 1));
    }

    /** A choice of how to write something that leaves the answer as it is. */
    public boolean either() {
        return !plain && disguise.nextBoolean();
    }

    /** A guess within a factor of 100 of a value; the value itself in the plain model. */
    public double guess(double value) {
        return plain ? value : rounded(value * Math.pow(10, disguise.nextDouble(-2, 2)));
    }

    /** The end of a {@code var} statement: nothing, or a start that is a guess at a value. */
    public String start(double value) {
        return givesStarts && disguise.nextInt(4) > 0 ? " start " + guess(value) : "";
    }

    /** Statements or terms, in the disguise's order. */
    public List<String> shuffled(List<String> parts) {
        List<String> order = new ArrayList<>(parts);
        if (!plain) {
            Collections.shuffle(order, disguise);
        }
        return order;
    }

    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }
}

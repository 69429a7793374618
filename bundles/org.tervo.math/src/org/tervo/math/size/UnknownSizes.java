package org.tervo.math.size;

import java.util.Arrays;
import org.tervo.math.sparse.SparsePattern;

/**
 * A size for each unknown of a square system, from its slopes at a point: the least value at which the unknown would
 * weigh as much as all the terms of one of its equations. So it is at least the unknown's own value, and an unknown
 * that stands at 0 has a size too.
 */
final class UnknownSizes {
    /** Keeps the product of a size and a slope finite. */
    private static final int WIDEST_EXPONENT = 400;

    private final SparsePattern pattern;
    private final int[] seriesOf;
    private final double[] ofSeries;
    private final double[] reached;

    /** Unknowns with the same number in {@code seriesOf} share one size. */
    UnknownSizes(SparsePattern pattern, int[] seriesOf) {
        this.pattern = pattern;
        this.seriesOf = seriesOf;
        int count = 0;
        for (int series : seriesOf) {
            count = Math.max(count, series + 1);
        }
        ofSeries = new double[count];
        reached = new double[pattern.size()];
    }

    /** Overwrites the sizes with powers of 2, by which scaling is exact. */
    void measure(double[] slopes, double[] point, double[] terms, double[] sizes) {
        Arrays.fill(ofSeries, 0);
        System.arraycopy(terms, 0, reached, 0, reached.length);
        boolean complete = true;
        for (int column = 0; column < sizes.length; column++) {
            double size = Math.max(Math.abs(point[column]), leastThatMatters(slopes, column));
            ofSeries[seriesOf[column]] = Math.max(ofSeries[seriesOf[column]], size);
            complete &= size > 0;
        }
        if (!complete) {
            spread(slopes);
        }
        for (int column = 0; column < sizes.length; column++) {
            int exponent = Math.getExponent(ofSeries[seriesOf[column]]);
            sizes[column] = Math.scalb(1.0, Math.max(-WIDEST_EXPONENT, Math.min(WIDEST_EXPONENT, exponent)));
        }
    }

    /** Hands sizes on through equations whose terms are all 0. */
    private void spread(double[] slopes) {
        boolean[] handedOn = new boolean[seriesOf.length];
        boolean stuck = false;
        for (int open = handedOn.length; open > 0; ) {
            int before = open;
            for (int column = 0; column < handedOn.length; column++) {
                int series = seriesOf[column];
                if (ofSeries[series] == 0) {
                    ofSeries[series] = leastThatMatters(slopes, column);
                }
                // Nothing sets the size of what is left, so any one of them may.
                if (ofSeries[series] == 0 && stuck) {
                    ofSeries[series] = 1;
                    stuck = false;
                }
                if (ofSeries[series] > 0 && !handedOn[column]) {
                    handOn(slopes, column);
                    handedOn[column] = true;
                    open--;
                }
            }
            stuck = open == before;
        }
    }

    private void handOn(double[] slopes, int column) {
        for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
            double term = Math.abs(slopes[entry]) * ofSeries[seriesOf[column]];
            if (reached[pattern.rows()[entry]] == 0 && Double.isFinite(term)) {
                reached[pattern.rows()[entry]] = term;
            }
        }
    }

    /** 0 if no equation tells. */
    private double leastThatMatters(double[] slopes, int column) {
        double least = Double.POSITIVE_INFINITY;
        for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
            double size = reached[pattern.rows()[entry]] / Math.abs(slopes[entry]);
            if (size > 0 && size < least) {
                least = size;
            }
        }
        return Double.isFinite(least) ? least : 0;
    }
}

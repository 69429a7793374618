package org.tervo.math.statistics;

import java.util.Arrays;

/**
 * The mean, the standard deviation and some quantiles of one sample after another. A quantile interpolates between
 * order statistics, as R does by default. Not thread-safe.
 *
 * <p>Only the values near a wanted rank are sorted; a histogram says which those are. Sorting them all would take
 * longer than simulating them did.
 */
public final class SampleSummary {
    private static final int BINS = 256;

    private final double[] probabilities;
    private final double[] quantiles;
    private final int[] below = new int[BINS + 1];
    private final int[] keptBelow = new int[BINS];
    private final int[] wanted = new int[BINS];
    private double[] kept = {};
    private double mean;
    private double deviation;

    public SampleSummary(double[] probabilities) {
        this.probabilities = probabilities.clone();
        quantiles = new double[probabilities.length];
    }

    /**
     * Summarises the first values of an array, at least two and all finite. It leaves them in their order, and replaces
     * the last summary.
     */
    public void take(double[] values, int count) {
        double least = values[0];
        double most = values[0];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i] - values[0];
            least = values[i] < least ? values[i] : least;
            most = values[i] > most ? values[i] : most;
        }
        mean = values[0] + sum / count;
        double scale = (BINS - 1) / (most - least);
        scale = Double.isFinite(scale) ? scale : 0;
        double squares = 0;
        Arrays.fill(below, 0);
        for (int i = 0; i < count; i++) {
            squares += (values[i] - mean) * (values[i] - mean);
            below[(int) ((values[i] - least) * scale) + 1]++;
        }
        deviation = Math.sqrt(squares / (count - 1));
        for (int bin = 0; bin < BINS; bin++) {
            below[bin + 1] += below[bin];
        }
        keepNearRanks(values, count, least, scale);
        for (int i = 0; i < quantiles.length; i++) {
            double rank = probabilities[i] * (count - 1);
            double lower = ranked((int) rank);
            quantiles[i] = lower + (rank - (int) rank) * (ranked(Math.min(count - 1, (int) rank + 1)) - lower);
        }
    }

    public double mean() {
        return mean;
    }

    public double deviation() {
        return deviation;
    }

    public double quantile(int index) {
        return quantiles[index];
    }

    private void keepNearRanks(double[] values, int count, double least, double scale) {
        Arrays.fill(wanted, 0);
        for (double probability : probabilities) {
            int rank = (int) (probability * (count - 1));
            wanted[binOf(rank)] = 1;
            wanted[binOf(Math.min(count - 1, rank + 1))] = 1;
        }
        kept = kept.length > count ? kept : new double[count + 1];
        int size = 0;
        for (int i = 0; i < count; i++) {
            kept[size] = values[i];
            size += wanted[(int) ((values[i] - least) * scale)];
        }
        Arrays.sort(kept, 0, size);
        for (int bin = 1; bin < BINS; bin++) {
            keptBelow[bin] = keptBelow[bin - 1] + wanted[bin - 1] * (below[bin] - below[bin - 1]);
        }
    }

    private double ranked(int rank) {
        int bin = binOf(rank);
        return kept[keptBelow[bin] + rank - below[bin]];
    }

    private int binOf(int rank) {
        int low = 0;
        int high = BINS;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (below[middle] <= rank) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

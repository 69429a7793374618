package org.tervo.math.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The sums of an integrand over independently shifted copies of Sobol's points. They do not depend on the threads. */
final class Replicates {
    static final int FEWEST = 12;

    /**
     * Standard errors in the bound: Student's t for 99.5% at 11 degrees of freedom, as stopping early costs a little.
     */
    private static final double STANDARD_ERRORS = 3.5;

    private static final int BATCHES_A_PIECE = 32;
    private final Integrand integrand;
    private final double[] limits;
    private final Sampling sampling;
    private final boolean differentiates;
    private final Queue<Integrand.Batch> idle = new ConcurrentLinkedQueue<>();

    /** For each replicate, the gradient's entries and then the value. */
    private final List<double[]> sums = new ArrayList<>();

    private int batches;

    private record Piece(int replicate, int from, int to, double[] sum) {}

    Replicates(Integrand integrand, double[] limits, Sampling sampling, boolean differentiates) {
        this.integrand = integrand;
        this.limits = limits;
        this.sampling = sampling;
        this.differentiates = differentiates;
    }

    int count() {
        return sums.size();
    }

    int batches() {
        return batches;
    }

    /** Goes on to so many replicates of so many batches each. */
    void extend(int count, int length) {
        List<Piece> pieces = new ArrayList<>();
        int stride = Math.max(BATCHES_A_PIECE, length / 64);
        for (int replicate = 0; replicate < count; replicate++) {
            for (int from = replicate < sums.size() ? batches : 0; from < length; from += stride) {
                pieces.add(new Piece(replicate, from, Math.min(length, from + stride), new double[limits.length + 1]));
            }
        }
        sampling.forEach(pieces.size(), piece -> add(pieces.get(piece)));
        while (sums.size() < count) {
            sums.add(new double[limits.length + 1]);
        }
        pieces.forEach(piece -> Vectors.add(1, piece.sum(), sums.get(piece.replicate())));
        batches = length;
    }

    /** With the error that the scatter of the replicates shows. */
    Probability estimate() {
        double[] mean = new double[limits.length + 1];
        sums.forEach(sum -> Vectors.add(1.0 / points(), sum, mean));
        double value = mean[limits.length];
        double scale = value + Double.MIN_NORMAL;
        double squares = sums.stream()
                .mapToDouble(sum -> Math.pow((sum[limits.length] * count() / points() - value) / scale, 2))
                .sum();
        return new Probability(
                Math.min(1, value),
                STANDARD_ERRORS * scale * Math.sqrt(squares / count() / (count() - 1)),
                Arrays.copyOf(mean, differentiates ? limits.length : 0),
                points());
    }

    private long points() {
        return (long) count() * batches * SobolPoints.BATCH;
    }

    private void add(Piece piece) {
        Integrand.Batch spare = idle.poll();
        Integrand.Batch workspace = spare == null ? integrand.new Batch(differentiates) : spare;
        SobolPoints points = SobolPoints.of(integrand.dimensions(), piece.replicate());
        int[] shift =
                sampling.random(piece.replicate()).ints(integrand.dimensions()).toArray();
        for (int batch = piece.from(); batch < piece.to(); batch++) {
            sampling.checkpoint().accept(points());
            double sum = workspace.sum(limits, points, batch, shift, piece.sum());
            piece.sum()[limits.length] += sum;
        }
        idle.add(workspace);
    }
}

package org.tervo.math.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Block elimination of a matrix whose stages, such as periods, touch only nearby ones, after Laffargue (1990),
 * Boucekkine (1995) and Juillard (1996). Time and memory are linear in the stages.
 *
 * <p>Going forward, the past unknowns that later rows read are kept as affine functions of the future unknowns that
 * earlier rows read. Pivots are chosen within a stage. Where that is singular or loses accuracy, or the dense parts
 * would be too large, a {@link SparseLu} of the whole takes over.
 */
public final class BandLu implements Factorization {
    /** They take 1.2 GB. */
    private static final long MOST_DENSE_ENTRIES = 150_000_000;
    /**
     * The residual of a trial solve, as a share of each row's terms. More means that pivoting within stages has lost
     * seven digits.
     */
    private static final double BACKWARD_ERROR = 1e-9;

    private final SparsePattern pattern;
    private final Runnable checkpoint;
    private final List<BandStage> stages;
    private final double[] work;
    private @Nullable SparseLu whole;
    private boolean staged;

    /** Takes the first row and column of each stage, and then the size. */
    public BandLu(SparsePattern pattern, int[] stageStarts, Runnable checkpoint) {
        this.pattern = pattern;
        this.checkpoint = checkpoint;
        stages = BandStage.of(pattern, stageStarts, MOST_DENSE_ENTRIES, checkpoint);
        work = new double[pattern.size()];
    }

    @Override
    public boolean factor(double[] values) {
        staged = !stages.isEmpty() && factorByStages(values) && isAccurate(values);
        return staged || whole().factor(values);
    }

    /** Whether the last factorisation went by stages. */
    public boolean isStaged() {
        return staged;
    }

    @Override
    public void solve(double[] b, double[] x) {
        if (staged) {
            solveByStages(b, x);
        } else {
            whole().solve(b, x);
        }
    }

    @Override
    public double[] nullVector() {
        return whole().nullVector();
    }

    private boolean factorByStages(double[] values) {
        double[][] past = new double[0][];
        for (BandStage stage : stages) {
            checkpoint.run();
            if (!stage.factor(values, past)) {
                return false;
            }
            past = stage.nextPast(past);
        }
        return true;
    }

    private void solveByStages(double[] b, double[] x) {
        System.arraycopy(b, 0, x, 0, b.length);
        stages.forEach(stage -> stage.forward(x, work));
        for (int stage = stages.size() - 1; stage >= 0; stage--) {
            stages.get(stage).backward(x);
        }
    }

    /** Solves once for a known right side, and compares the residual with the size of the terms in each row. */
    private boolean isAccurate(double[] values) {
        double[] x = new double[pattern.size()];
        Arrays.setAll(x, column -> 1 + column % 7 / 7.0);
        double[] b = new double[x.length];
        double[] size = new double[x.length];
        multiply(values, x, 1, b, size);
        solveByStages(b, x);
        multiply(values, x, -1, b, size);
        return IntStream.range(0, x.length).allMatch(row -> Math.abs(b[row]) <= BACKWARD_ERROR * size[row]);
    }

    private void multiply(double[] values, double[] x, double sign, double[] sum, double[] size) {
        for (int column = 0; column < x.length; column++) {
            for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
                double term = values[entry] * x[column];
                sum[pattern.rows()[entry]] += sign * term;
                size[pattern.rows()[entry]] += Math.abs(term);
            }
        }
    }

    private SparseLu whole() {
        SparseLu made = whole;
        if (made == null) {
            made = new SparseLu(pattern, MinimumDegree.order(pattern), checkpoint);
            whole = made;
        }
        return made;
    }
}

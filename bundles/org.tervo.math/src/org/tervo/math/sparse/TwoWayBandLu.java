package org.tervo.math.sparse;

import java.util.Arrays;

/** A {@link BandLu} of a matrix, and one of its transpose with the stages in reverse, so that lags stay lags. */
public final class TwoWayBandLu implements TwoWayFactorization {
    private final BandLu forward;
    private final BandLu backward;
    private final int[] places;
    private final double[] turned;
    private final double[] work;

    public TwoWayBandLu(SparsePattern pattern, int[] stageStarts, Runnable checkpoint) {
        int last = pattern.size() - 1;
        SparsePattern.Builder builder = new SparsePattern.Builder(pattern.size());
        for (int column = 0; column <= last; column++) {
            for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
                builder.add(last - column, last - pattern.rows()[entry]);
            }
        }
        places = new int[pattern.entries()];
        turned = new double[pattern.entries()];
        work = new double[pattern.size()];
        forward = new BandLu(pattern, stageStarts, checkpoint);
        backward = new BandLu(
                builder.build(places),
                Arrays.stream(stageStarts)
                        .map(start -> pattern.size() - start)
                        .sorted()
                        .toArray(),
                checkpoint);
    }

    @Override
    public boolean factor(double[] values) {
        for (int entry = 0; entry < places.length; entry++) {
            turned[places[entry]] = values[entry];
        }
        return forward.factor(values) && backward.factor(turned);
    }

    @Override
    public void solve(double[] b, double[] x) {
        forward.solve(b, x);
    }

    @Override
    public void solveTransposed(double[] b, double[] x) {
        for (int i = 0; i < work.length; i++) {
            work[work.length - 1 - i] = b[i];
        }
        backward.solve(work, work);
        for (int i = 0; i < work.length; i++) {
            x[i] = work[work.length - 1 - i];
        }
    }

    @Override
    public double[] nullVector() {
        return forward.nullVector();
    }
}

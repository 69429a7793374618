package org.tervo.solver.econometric.multipliers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tervo.math.ints.IntList;
import org.tervo.math.sparse.SparsePattern;
import org.tervo.math.structure.Matching;

/**
 * Which unknowns a disturbance of some equations can reach, through slopes that are not 0. All others stay exactly as
 * they are, whatever rounding leaves in a solve.
 */
final class Influence {
    private final SparsePattern pattern;
    private final double[] slopes;
    private final Matching matching;

    /** Takes a Jacobian that is regular once each held unknown stands alone in its row. */
    Influence(SparsePattern pattern, double[] slopes, int[] held) {
        this.pattern = pattern;
        this.slopes = slopes;
        IntList[] ofRow = new IntList[pattern.size()];
        Arrays.setAll(ofRow, row -> new IntList());
        for (int column = 0; column < ofRow.length; column++) {
            for (int at = pattern.starts()[column]; at < pattern.starts()[column + 1]; at++) {
                if (slopes[at] != 0) {
                    ofRow[pattern.rows()[at]].add(column);
                }
            }
        }
        int[][] incidence = new int[ofRow.length][];
        Arrays.setAll(incidence, row -> ofRow[row].toArray());
        for (int unknown : held) {
            incidence[unknown] = new int[] {unknown};
        }
        matching = new Matching(
                incidence, ofRow.length, IntStream.range(0, ofRow.length).toArray());
    }

    BitSet ofRows(BitSet rows) {
        BitSet reached = new BitSet();
        IntList queue = new IntList();
        rows.stream().forEach(row -> reach(row, reached, queue));
        for (int next = 0; next < queue.size(); next++) {
            int column = queue.get(next);
            for (int at = pattern.starts()[column]; at < pattern.starts()[column + 1]; at++) {
                if (slopes[at] != 0) {
                    reach(pattern.rows()[at], reached, queue);
                }
            }
        }
        return reached;
    }

    private void reach(int row, BitSet reached, IntList queue) {
        int unknown = matching.variableOf(row);
        if (unknown != Matching.NONE && !reached.get(unknown)) {
            reached.set(unknown);
            queue.add(unknown);
        }
    }
}

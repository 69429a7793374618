package org.tervo.math.sparse;

import org.tervo.math.ints.IntList;

/**
 * Where the entries of a square matrix are, column by column. Its values are an array beside {@code rows}.
 *
 * @param starts where each column begins in {@code rows}, and where the last one ends
 */
public record SparsePattern(int[] starts, int[] rows) {
    public int size() {
        return starts.length - 1;
    }

    public int entries() {
        return starts[size()];
    }

    /** Gathers entries in any order. Each position may be given once. */
    public static final class Builder {
        private final int size;
        private final IntList rows = new IntList();
        private final IntList columns = new IntList();

        public Builder(int size) {
            this.size = size;
        }

        public void add(int row, int column) {
            rows.add(row);
            columns.add(column);
        }

        /**
         * Makes the pattern.
         *
         * @param positions receives, for each entry in the order it was added, its index in the values
         */
        public SparsePattern build(int[] positions) {
            int[] starts = new int[size + 1];
            for (int entry = 0; entry < rows.size(); entry++) {
                starts[columns.get(entry) + 1]++;
            }
            for (int column = 0; column < size; column++) {
                starts[column + 1] += starts[column];
            }
            int[] next = starts.clone();
            int[] sorted = new int[rows.size()];
            for (int entry = 0; entry < sorted.length; entry++) {
                positions[entry] = next[columns.get(entry)]++;
                sorted[positions[entry]] = rows.get(entry);
            }
            return new SparsePattern(starts, sorted);
        }
    }
}

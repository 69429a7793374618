package org.tervo.math.basis;

import java.util.Arrays;

/** Sparse rows or columns in one pair of arrays. A line that outgrows its room moves to the end. */
final class Lines {
    final int[] starts;
    final int[] ends;
    int[] indices = new int[64];
    double[] values = new double[64];
    private final int[] limits;
    private int used;

    Lines(int count) {
        starts = new int[count];
        ends = new int[count];
        limits = new int[count];
    }

    void clear() {
        used = 0;
        Arrays.fill(starts, 0);
        Arrays.fill(ends, 0);
        Arrays.fill(limits, 0);
    }

    int length(int line) {
        return ends[line] - starts[line];
    }

    /** Empties a line and gives it room for some entries. */
    void open(int line, int room) {
        if (used + room > indices.length) {
            indices = Arrays.copyOf(indices, 2 * (used + room));
            values = Arrays.copyOf(values, indices.length);
        }
        starts[line] = used;
        ends[line] = used;
        used += room;
        limits[line] = used;
    }

    void add(int line, int index, double value) {
        if (ends[line] == limits[line]) {
            move(line);
        }
        int place = ends[line]++;
        indices[place] = index;
        values[place] = value;
    }

    /** The place of an entry that the line has. */
    int find(int line, int index) {
        int place = starts[line];
        while (indices[place] != index) {
            place++;
        }
        return place;
    }

    /** Takes out an entry that the line has, and returns its value. */
    double remove(int line, int index) {
        int place = find(line, index);
        double value = values[place];
        int last = --ends[line];
        indices[place] = indices[last];
        values[place] = values[last];
        return value;
    }

    /** Gives each line the number that the permutation has in its place. */
    void renumber(int[] permutation) {
        for (int[] field : new int[][] {starts, ends, limits}) {
            int[] old = field.clone();
            for (int line = 0; line < old.length; line++) {
                field[permutation[line]] = old[line];
            }
        }
    }

    /** Makes these the transpose of other lines, each with some room to spare. */
    void transpose(Lines other, int spare) {
        clear();
        for (int line = 0; line < other.starts.length; line++) {
            for (int place = other.starts[line]; place < other.ends[line]; place++) {
                ends[other.indices[place]]++;
            }
        }
        for (int line = 0; line < starts.length; line++) {
            open(line, ends[line] + spare);
        }
        for (int line = 0; line < other.starts.length; line++) {
            for (int place = other.starts[line]; place < other.ends[line]; place++) {
                int target = ends[other.indices[place]]++;
                indices[target] = line;
                values[target] = other.values[place];
            }
        }
    }

    private void move(int line) {
        int from = starts[line];
        int length = length(line);
        open(line, 2 * length + 4);
        System.arraycopy(indices, from, indices, starts[line], length);
        System.arraycopy(values, from, values, starts[line], length);
        ends[line] += length;
    }
}

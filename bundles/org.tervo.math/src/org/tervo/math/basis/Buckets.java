package org.tervo.math.basis;

import java.util.Arrays;

/** Lines by the number of their entries, in one linked list for each number. */
final class Buckets {
    static final int NONE = -1;

    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    private final int[] counts;

    Buckets(int lines, int mostEntries) {
        heads = new int[mostEntries + 1];
        next = new int[lines];
        previous = new int[lines];
        counts = new int[lines];
    }

    void clear() {
        Arrays.fill(heads, NONE);
        Arrays.fill(counts, NONE);
    }

    int first(int count) {
        return count < heads.length ? heads[count] : NONE;
    }

    int next(int line) {
        return next[line];
    }

    void put(int line, int count) {
        if (counts[line] == count) {
            return;
        }
        remove(line);
        counts[line] = count;
        previous[line] = NONE;
        next[line] = heads[count];
        if (heads[count] != NONE) {
            previous[heads[count]] = line;
        }
        heads[count] = line;
    }

    void remove(int line) {
        if (counts[line] == NONE) {
            return;
        }
        if (previous[line] == NONE) {
            heads[counts[line]] = next[line];
        } else {
            next[previous[line]] = next[line];
        }
        if (next[line] != NONE) {
            previous[next[line]] = previous[line];
        }
        counts[line] = NONE;
    }
}

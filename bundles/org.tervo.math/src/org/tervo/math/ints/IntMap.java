package org.tervo.math.ints;

/** A hash map from ints that are not negative to ints. */
public final class IntMap {
    public static final int ABSENT = -1;

    /** Pairs of key + 1 and value. */
    private int[] cells = new int[32];

    private int size;

    /** Mixes the bits of a hash, so that neighbouring keys do not crowd a table. */
    public static int spread(int hash) {
        int mixed = hash * 0x9E3779B9;
        return mixed ^ mixed >>> 15;
    }

    /** The value, or {@link #ABSENT}. */
    public int get(int key) {
        int at = find(key);
        return cells[at] == 0 ? ABSENT : cells[at + 1];
    }

    public void put(int key, int value) {
        int at = find(key);
        cells[at + 1] = value;
        if (cells[at] == 0) {
            cells[at] = key + 1;
            if (4 * ++size > cells.length) {
                grow();
            }
        }
    }

    private int find(int key) {
        int mask = cells.length - 2;
        // Neighbouring keys are mostly asked for together, so four of them share a cache line.
        int at = (spread(key >>> 2) << 2 | key & 3) << 1 & mask;
        while (cells[at] != 0 && cells[at] != key + 1) {
            at = at + 2 & mask;
        }
        return at;
    }

    private void grow() {
        int[] old = cells;
        cells = new int[2 * old.length];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from] != 0) {
                int to = find(old[from] - 1);
                cells[to] = old[from];
                cells[to + 1] = old[from + 1];
            }
        }
    }
}

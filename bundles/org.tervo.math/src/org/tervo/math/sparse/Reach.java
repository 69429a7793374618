package org.tervo.math.sparse;

/** Finds the rows that a column fills in, by depth-first search through the columns of L. */
final class Reach {
    private final Triangle lower;
    private final int[] stepOfRow;
    private final int[] found;
    private final int[] stack;
    private final int[] resumeAt;
    private final boolean[] seen;

    Reach(int size, Triangle lower, int[] stepOfRow) {
        this.lower = lower;
        this.stepOfRow = stepOfRow;
        found = new int[size];
        stack = new int[size];
        resumeAt = new int[size];
        seen = new boolean[size];
    }

    /** Returns the first index for {@link #row}; from there on, a row precedes those it updates. */
    int of(SparsePattern pattern, int column) {
        int first = found.length;
        for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
            if (!seen[pattern.rows()[entry]]) {
                first = search(pattern.rows()[entry], first);
            }
        }
        for (int i = first; i < found.length; i++) {
            seen[found[i]] = false;
        }
        return first;
    }

    int row(int index) {
        return found[index];
    }

    private int search(int start, int firstSoFar) {
        int first = firstSoFar;
        int top = 0;
        enter(start, top);
        while (top >= 0) {
            int step = stepOfRow[stack[top]];
            int end = step < 0 ? 0 : lower.starts[step + 1];
            int entry = resumeAt[top];
            while (entry < end && seen[lower.rows[entry]]) {
                entry++;
            }
            if (entry < end) {
                resumeAt[top] = entry + 1;
                enter(lower.rows[entry], ++top);
            } else {
                found[--first] = stack[top--];
            }
        }
        return first;
    }

    private void enter(int row, int depth) {
        seen[row] = true;
        stack[depth] = row;
        resumeAt[depth] = stepOfRow[row] < 0 ? 0 : lower.starts[stepOfRow[row]];
    }
}

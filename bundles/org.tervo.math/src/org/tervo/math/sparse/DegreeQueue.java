package org.tervo.math.sparse;

import java.util.Arrays;

/** Nodes by degree, in one linked list for each degree, so that a change takes constant time. */
final class DegreeQueue {
    private static final int NONE = -1;

    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    private final int[] degrees;
    private int least;

    DegreeQueue(int size) {
        heads = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        degrees = new int[size];
        Arrays.fill(heads, NONE);
        Arrays.fill(degrees, NONE);
    }

    /** Adds the node, or moves it to another degree. */
    void put(int node, int degree) {
        if (degrees[node] != NONE) {
            unlink(node);
        }
        degrees[node] = degree;
        previous[node] = NONE;
        next[node] = heads[degree];
        if (heads[degree] != NONE) {
            previous[heads[degree]] = node;
        }
        heads[degree] = node;
        least = Math.min(least, degree);
    }

    int removeLeast() {
        while (heads[least] == NONE) {
            least++;
        }
        int node = heads[least];
        unlink(node);
        degrees[node] = NONE;
        return node;
    }

    private void unlink(int node) {
        if (previous[node] == NONE) {
            heads[degrees[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
    }
}

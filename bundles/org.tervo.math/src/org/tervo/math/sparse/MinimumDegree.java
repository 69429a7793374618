package org.tervo.math.sparse;

import java.util.Arrays;
import org.tervo.math.ints.IntList;

/**
 * A fill-reducing order for the pattern of A + A', by approximate minimum degree on a quotient graph (Amestoy, Davis
 * and Duff, 1996), without merging indistinguishable nodes. It suits a matrix with a full diagonal. Nodes adjacent to
 * very many others, such as totals, are put last.
 */
public final class MinimumDegree {
    private final int size;

    /** For a node still to be eliminated, its neighbours by original entries. */
    private final IntList[] neighbours;

    /** For a node still to be eliminated, the cliques it is in. A clique is named by its pivot. */
    private final IntList[] cliques;

    private final IntList[] members;
    private final boolean[] removed;
    private final boolean[] absorbed;
    private final int[] inPivotClique;
    private final int[] outside;
    private final int[] outsideFor;
    private final DegreeQueue queue;

    private MinimumDegree(SparsePattern pattern) {
        size = pattern.size();
        neighbours = adjacency(pattern);
        cliques = lists(size);
        members = lists(size);
        removed = new boolean[size];
        absorbed = new boolean[size];
        inPivotClique = new int[size];
        outside = new int[size];
        outsideFor = new int[size];
        Arrays.fill(inPivotClique, -1);
        Arrays.fill(outsideFor, -1);
        queue = new DegreeQueue(size);
    }

    /** The columns in the order in which to eliminate them. The pattern is only read. */
    public static int[] order(SparsePattern pattern) {
        return new MinimumDegree(pattern).eliminateAll();
    }

    private int[] eliminateAll() {
        int[] order = new int[size];
        int sparse = size;
        double dense = Math.max(16, 10 * Math.sqrt(size));
        for (int node = size - 1; node >= 0; node--) {
            if (neighbours[node].size() > dense) {
                removed[node] = true;
                order[--sparse] = node;
            } else {
                queue.put(node, neighbours[node].size());
            }
        }
        for (int step = 0; step < sparse; step++) {
            int pivot = queue.removeLeast();
            order[step] = pivot;
            formClique(pivot);
            countOutside(pivot);
            for (int i = 0; i < members[pivot].size(); i++) {
                int node = members[pivot].get(i);
                queue.put(node, Math.min(sparse - step - 1, refresh(node, pivot)));
            }
        }
        return order;
    }

    /** Eliminating the pivot joins all that it touched into one clique, which absorbs its older ones. */
    private void formClique(int pivot) {
        removed[pivot] = true;
        join(neighbours[pivot], pivot);
        for (int i = 0; i < cliques[pivot].size(); i++) {
            int clique = cliques[pivot].get(i);
            if (!absorbed[clique]) {
                join(members[clique], pivot);
                absorb(clique);
            }
        }
    }

    private void join(IntList nodes, int pivot) {
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.get(i);
            if (!removed[node] && inPivotClique[node] != pivot) {
                inPivotClique[node] = pivot;
                members[pivot].add(node);
            }
        }
    }

    private void absorb(int clique) {
        absorbed[clique] = true;
        members[clique] = new IntList();
    }

    /** Counts, for each clique that meets the pivot's, its members outside the pivot's. */
    private void countOutside(int pivot) {
        for (int i = 0; i < members[pivot].size(); i++) {
            IntList touched = cliques[members[pivot].get(i)];
            for (int j = 0; j < touched.size(); j++) {
                int clique = touched.get(j);
                if (outsideFor[clique] != pivot) {
                    outsideFor[clique] = pivot;
                    outside[clique] = members[clique].size();
                }
                outside[clique]--;
            }
        }
    }

    /** Drops what the pivot's clique now covers, and returns an upper bound on the node's degree. */
    private int refresh(int node, int pivot) {
        int degree = members[pivot].size() - 1;
        IntList own = cliques[node];
        int kept = 0;
        for (int i = 0; i < own.size(); i++) {
            int clique = own.get(i);
            if (!absorbed[clique] && outside[clique] == 0) {
                absorb(clique);
            } else if (!absorbed[clique]) {
                degree += outside[clique];
                own.set(kept++, clique);
            }
        }
        own.truncate(kept);
        own.add(pivot);
        IntList adjacent = neighbours[node];
        kept = 0;
        for (int i = 0; i < adjacent.size(); i++) {
            int other = adjacent.get(i);
            if (!removed[other] && inPivotClique[other] != pivot) {
                adjacent.set(kept++, other);
            }
        }
        adjacent.truncate(kept);
        return degree + kept;
    }

    private static IntList[] adjacency(SparsePattern pattern) {
        IntList[] adjacent = lists(pattern.size());
        for (int column = 0; column < pattern.size(); column++) {
            for (int entry = pattern.starts()[column]; entry < pattern.starts()[column + 1]; entry++) {
                adjacent[column].add(pattern.rows()[entry]);
                adjacent[pattern.rows()[entry]].add(column);
            }
        }
        int[] seenBy = new int[pattern.size()];
        Arrays.fill(seenBy, -1);
        for (int node = 0; node < adjacent.length; node++) {
            seenBy[node] = node;
            int kept = 0;
            for (int i = 0; i < adjacent[node].size(); i++) {
                int other = adjacent[node].get(i);
                if (seenBy[other] != node) {
                    seenBy[other] = node;
                    adjacent[node].set(kept++, other);
                }
            }
            adjacent[node].truncate(kept);
        }
        return adjacent;
    }

    private static IntList[] lists(int count) {
        IntList[] lists = new IntList[count];
        for (int i = 0; i < count; i++) {
            lists[i] = new IntList();
        }
        return lists;
    }
}

package org.tervo.math.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tervo.math.ints.IntList;

/** The strongly connected components of a directed graph, by Tarjan's method (1972) without recursion. */
public final class StrongComponents {
    private static final int DONE = Integer.MAX_VALUE;

    private final int[][] successors;
    private final int[] visitNumber;
    private final int[] lowest;
    private final int[] nextEdge;
    private final IntList path = new IntList();
    private final IntList open = new IntList();
    private final List<int[]> components = new ArrayList<>();
    private int visits;

    private StrongComponents(int[][] successors) {
        this.successors = successors;
        visitNumber = new int[successors.length];
        lowest = new int[successors.length];
        nextEdge = new int[successors.length];
    }

    /** Each component comes after all that it points to, with its nodes in ascending order. */
    public static List<int[]> of(int[][] successors) {
        StrongComponents search = new StrongComponents(successors);
        for (int node = 0; node < successors.length; node++) {
            if (search.visitNumber[node] == 0) {
                search.explore(node);
            }
        }
        return search.components;
    }

    private void explore(int start) {
        enter(start);
        while (!path.isEmpty()) {
            int node = path.last();
            if (nextEdge[node] == successors[node].length) {
                leave(path.removeLast());
                continue;
            }
            int successor = successors[node][nextEdge[node]++];
            if (visitNumber[successor] == 0) {
                enter(successor);
            } else {
                lowest[node] = Math.min(lowest[node], visitNumber[successor]);
            }
        }
    }

    private void enter(int node) {
        visitNumber[node] = ++visits;
        lowest[node] = visits;
        path.add(node);
        open.add(node);
    }

    private void leave(int node) {
        if (lowest[node] < visitNumber[node]) {
            lowest[path.last()] = Math.min(lowest[path.last()], lowest[node]);
            return;
        }
        IntList component = new IntList();
        do {
            component.add(open.removeLast());
            visitNumber[component.last()] = DONE;
        } while (component.last() != node);
        int[] nodes = component.toArray();
        Arrays.sort(nodes);
        components.add(nodes);
    }
}

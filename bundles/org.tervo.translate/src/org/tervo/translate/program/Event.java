package org.tervo.translate.program;

import java.util.List;
import java.util.Map;
import org.tervo.math.expression.Graph;
import org.tervo.model.program.Chance;

/**
 * One chance block, written out.
 *
 * @param graph holds the rows' nodes
 */
public record Event(String name, Chance source, double level, Graph graph, List<Row> rows) {
    /**
     * It holds where its slack, plus each loading times its independent standard normal axis, is not negative.
     *
     * @param loadings nodes, by axis
     */
    public record Row(String name, int slack, Map<Integer, Integer> loadings) {
        /** The node of the sum of the loadings' squares. */
        public int variance(Graph graph) {
            int sum = Graph.ZERO;
            for (int loading : loadings.values()) {
                sum = graph.add(sum, graph.multiply(loading, loading));
            }
            return sum;
        }
    }
}

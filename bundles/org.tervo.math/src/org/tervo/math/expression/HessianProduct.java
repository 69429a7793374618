package org.tervo.math.expression;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Builds the product of an expression's second derivatives with a vector, at a few times the expression's own size. */
public final class HessianProduct {
    private HessianProduct() {}

    /**
     * The product, as the gradient of the derivative along the vector.
     *
     * @param along gives the node of the vector's entry for a wanted variable
     */
    public static Gradient of(Graph graph, int root, IntPredicate wanted, IntUnaryOperator along) {
        Gradient first = new Gradient(graph, root, wanted);
        int slope = Graph.ZERO;
        for (int i = 0; i < first.size(); i++) {
            slope = graph.add(slope, graph.multiply(along.applyAsInt(first.variable(i)), first.derivative(i)));
        }
        return new Gradient(graph, slope, wanted);
    }
}

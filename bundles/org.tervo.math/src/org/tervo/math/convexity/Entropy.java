package org.tervo.math.convexity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.expression.Terms;

/**
 * Recognises x*log(x) and the relative entropy x*log(x/y), for an affine x and a concave y, with any constant factors
 * and with a constant added to the logarithm.
 */
record Entropy(Graph graph, Composition known) {
    private static final int DEEPEST = 12;

    /** A product taken apart. Its sign is that of its constant factors. */
    private final class Product {
        final List<Integer> above = new ArrayList<>();
        final List<Integer> below = new ArrayList<>();
        double sign = 1;

        Product(int node) {
            gather(node, false, DEEPEST);
        }

        private void gather(int node, boolean divides, int depth) {
            Op op = graph.op(node);
            if (op == Op.CONSTANT) {
                sign *= Math.signum(graph.valueOf(node));
            } else if (depth > 0 && op == Op.NEGATE) {
                sign = -sign;
                gather(graph.operand(node, 0), divides, depth - 1);
            } else if (depth > 0 && (op == Op.MULTIPLY || op == Op.DIVIDE)) {
                gather(graph.operand(node, 0), divides, depth - 1);
                gather(graph.operand(node, 1), divides != (op == Op.DIVIDE), depth - 1);
            } else {
                (divides ? below : above).add(node);
            }
        }
    }

    Optional<Composition.Rule> of(int node) {
        Product product = new Product(node);
        if (product.above.size() != 2 || !product.below.isEmpty()) {
            return Optional.empty();
        }
        for (int position = 0; position < 2; position++) {
            int weight = product.above.get(position);
            double sign =
                    known.of(weight).isAffine() ? product.sign * curvature(weight, product.above.get(1 - position)) : 0;
            if (Math.abs(sign) > 0) {
                return Optional.of(new Composition.Rule(
                        sign > 0 ? Bend.CONVEX : Bend.CONCAVE,
                        "a multiple of an entropy x*log(x) or x*log(x/y), with x affine and y concave",
                        List.of(weight)));
            }
        }
        return Optional.empty();
    }

    /** Positive if the weight times the factor is convex, negative if concave, and else 0. */
    private double curvature(int weight, int factor) {
        Map<Integer, Double> terms = Terms.of(graph, factor);
        terms.remove(Graph.ONE);
        if (terms.size() != 1) {
            return 0;
        }
        Map.Entry<Integer, Double> term = terms.entrySet().iterator().next();
        if (graph.op(term.getKey()) != Op.LOG && graph.op(term.getKey()) != Op.LOG10) {
            return 0;
        }
        Product ratio = new Product(graph.operand(term.getKey(), 0));
        boolean inverse = ratio.below.equals(List.of(weight));
        List<Integer> others = inverse ? ratio.above : ratio.below;
        boolean fits = inverse || ratio.above.equals(List.of(weight));
        for (int other : others) {
            fits &= known.of(other).concave() && known.ranges().of(other).low() >= 0;
        }
        return fits && ratio.sign > 0 && others.size() <= 1 ? Math.signum(term.getValue()) * (inverse ? -1 : 1) : 0;
    }
}

package org.tervo.solver.econometric.control.problem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntSet;

/**
 * Takes a loss apart into a sum of products, which shows its squares.
 *
 * @param moves tells the variables that a policy can change
 */
public record Products(Graph graph, IntPredicate moves) {
    /** What a term that is no product has for its second factor. */
    static final int PLAIN = Graph.ONE;

    /** One term. Nothing moves its weight. */
    public record Product(int weight, int first, int second) {
        boolean isSquare() {
            return first == second && second != PLAIN;
        }
    }

    private record Piece(int node, int weight) {}

    public List<Product> of(int loss) {
        IntSet moving = graph.dependents(moves, loss);
        List<Product> products = new ArrayList<>();
        Deque<Piece> pieces = new ArrayDeque<>(List.of(new Piece(loss, Graph.ONE)));
        while (!pieces.isEmpty()) {
            Piece piece = pieces.pop();
            List<Piece> parts = moving.contains(piece.node()) ? parts(piece, moving) : List.of();
            parts.forEach(pieces::push);
            if (parts.isEmpty()) {
                products.add(
                        moving.contains(piece.node())
                                ? product(piece)
                                : new Product(piece.weight(), piece.node(), PLAIN));
            }
        }
        return products;
    }

    /** A square of anything, or a product of linear factors. */
    public boolean isQuadratic(Product product) {
        return product.isSquare() || isLinear(product.first()) && isLinear(product.second());
    }

    /** Whether a node is affine in all that moves. */
    boolean isLinear(int node) {
        return Affine.firstBend(graph, moves, node).isEmpty();
    }

    private List<Piece> parts(Piece piece, IntSet moving) {
        int a = graph.operand(piece.node(), 0);
        int b = graph.operand(piece.node(), 1);
        int weight = piece.weight();
        return switch (graph.op(piece.node())) {
            case ADD -> List.of(new Piece(b, weight), new Piece(a, weight));
            case SUBTRACT -> List.of(new Piece(b, graph.negate(weight)), new Piece(a, weight));
            case NEGATE -> List.of(new Piece(a, graph.negate(weight)));
            case MULTIPLY ->
                moving.contains(a) && moving.contains(b)
                        ? List.of()
                        : List.of(new Piece(
                                moving.contains(a) ? a : b, graph.multiply(weight, moving.contains(a) ? b : a)));
            case DIVIDE -> moving.contains(b) ? List.of() : List.of(new Piece(a, graph.divide(weight, b)));
            case SELECT ->
                moving.contains(a)
                        ? List.of()
                        : List.of(
                                new Piece(graph.operand(piece.node(), 2), graph.select(a, Graph.ZERO, weight)),
                                new Piece(b, graph.select(a, weight, Graph.ZERO)));
            default -> List.of();
        };
    }

    private Product product(Piece piece) {
        int a = graph.operand(piece.node(), 0);
        int b = graph.operand(piece.node(), 1);
        Op op = graph.op(piece.node());
        return op == Op.POWER && b == graph.constant(2)
                ? new Product(piece.weight(), a, a)
                : op == Op.MULTIPLY
                        ? new Product(piece.weight(), a, b)
                        : new Product(piece.weight(), piece.node(), PLAIN);
    }
}

package org.tervo.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.tervo.base.Numbers;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.size.TermSizes;
import org.tervo.translate.Conditions;

/**
 * An expectation's condition, in which {@code ==}, {@code !=}, {@code <=} and {@code >=} take two sides as equal if
 * they differ only by rounding. Not thread-safe, and it adds nodes to the graph.
 *
 * <p>Rounding is measured against the terms that make up the sides. A variable that is itself what is left of larger
 * terms, such as a balance, brings the terms of its equation.
 */
public final class RoundedCondition {
    /** A comparison of more variables has terms enough of its own to be measured against. */
    private static final int MOST_TRACED = 6;

    /** Sides that differ by less than this share look alike in the few digits of a message. */
    private static final double LOOKS_ALIKE = 1e-5;

    private final Graph graph;
    private final int[] nodes;
    private final double[] values;
    private final TermSizes terms;
    private final IntFunction<int[]> equationsOf;
    private final Map<Integer, Sources> sources = new HashMap<>();
    private final Map<Integer, Slopes> slopes = new HashMap<>();

    /** The equations that settle a variable, and their slopes in it. */
    private record Sources(int[] equations, int[] slopes, TermSizes terms) {}

    /** Of the difference between a comparison's sides. */
    private record Slopes(Gradient gradient, TermSizes terms) {}

    /** Takes, for a variable's number, the formulas of the equations that settle its value. */
    public RoundedCondition(Graph graph, int condition, IntFunction<int[]> equationsOf) {
        this.graph = graph;
        this.equationsOf = equationsOf;
        nodes = graph.under(condition);
        values = new double[nodes.length];
        terms = new TermSizes(graph, condition);
    }

    /** Takes the value of each variable by its number, at which the condition must be defined. */
    public boolean holds(IntToDoubleFunction point) {
        terms.moveTo(point);

        for (int i = 0; i < nodes.length; i++) {
            int node = nodes[i];
            Op op = graph.op(node);
            values[i] = switch (op) {
                case EQUAL, AT_MOST -> {
                    double a = operand(node, 0);
                    double b = operand(node, 1);
                    double truth = op.apply(a, b, 0);
                    yield truth == 0 && isRounding(node, a - b, point) ? 1 : truth;
                }
                // Sums and products count the conditions that hold over a set.
                case AND, OR, NOT, LESS, ADD, MULTIPLY -> op.apply(operand(node, 0), operand(node, 1), 0);
                default -> terms.value(node);
            };
        }
        return values[nodes.length - 1] != 0;
    }

    /** After a failure: words that tell apart two sides that would be printed alike, or nothing. */
    public String nearMiss() {
        for (int i = 0; i < nodes.length; i++) {
            int node = nodes[i];
            if ((graph.op(node) == Op.EQUAL || graph.op(node) == Op.AT_MOST) && values[i] == 0) {
                double left = terms.value(graph.operand(node, 0));
                double difference = Math.abs(left - terms.value(graph.operand(node, 1)));
                if (difference < LOOKS_ALIKE * Math.abs(left)) {
                    return "; the sides differ by " + Numbers.brief(difference);
                }
            }
        }
        return "";
    }

    private double operand(int node, int position) {
        return position < graph.op(node).arity()
                ? values[Arrays.binarySearch(nodes, graph.operand(node, position))]
                : 0;
    }

    private boolean isRounding(int comparison, double difference, IntToDoubleFunction point) {
        int left = graph.operand(comparison, 0);
        int right = graph.operand(comparison, 1);
        double bound = 0;
        if (graph.isConstant(left) || graph.isConstant(right)) {
            bound = graph.valueOf(graph.isConstant(left) ? left : right);
        }
        double size = Math.max(terms.size(left), terms.size(right));
        return Conditions.isRounding(difference, size, bound)
                || Conditions.isRounding(difference, tracedSize(comparison, point), bound);
    }

    /** The size of the terms behind a comparison's variables, in the units of its sides. */
    private double tracedSize(int comparison, IntToDoubleFunction point) {
        if (graph.variablesUnder(comparison).length > MOST_TRACED) {
            return 0;
        }
        Slopes ofSides = slopes.computeIfAbsent(comparison, this::slopesOf);
        ofSides.terms().moveTo(point);
        double size = 0;
        for (int i = 0; i < ofSides.gradient().size(); i++) {
            double slope = ofSides.terms().value(ofSides.gradient().derivative(i));
            double share = Math.abs(slope) * sizeOf(ofSides.gradient().variable(i), point);
            size = Double.isFinite(share) ? Math.max(size, share) : size;
        }
        return size;
    }

    private Slopes slopesOf(int comparison) {
        int difference = graph.subtract(graph.operand(comparison, 0), graph.operand(comparison, 1));
        Gradient gradient = new Gradient(graph, difference, variable -> true);
        int[] derivatives = new int[gradient.size()];
        Arrays.setAll(derivatives, gradient::derivative);
        return new Slopes(gradient, new TermSizes(graph, derivatives));
    }

    /** By the equation that settles it most sharply; infinite if none does. */
    private double sizeOf(int variable, IntToDoubleFunction point) {
        Sources own = sources.computeIfAbsent(variable, this::sourcesOf);
        own.terms().moveTo(point);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < own.equations().length; i++) {
            double size =
                    own.terms().size(own.equations()[i]) / Math.abs(own.terms().value(own.slopes()[i]));
            least = size < least ? size : least;
        }
        return least;
    }

    private Sources sourcesOf(int variable) {
        int[] equations = equationsOf.apply(variable);
        int[] derivatives = new int[equations.length];
        int[] all = Arrays.copyOf(equations, 2 * equations.length);
        for (int i = 0; i < equations.length; i++) {
            Gradient gradient = new Gradient(graph, equations[i], other -> other == variable);
            derivatives[i] = gradient.size() == 0 ? Graph.ZERO : gradient.derivative(0);
            all[equations.length + i] = derivatives[i];
        }
        return new Sources(equations, derivatives, new TermSizes(graph, all));
    }
}

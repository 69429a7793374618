package org.tervo.solver.econometric.system;

import java.util.function.IntToDoubleFunction;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.size.TermSizes;

/** What one equation's residual can be compared with, in its own units, from function values alone. Not thread-safe. */
public final class EquationTerms {
    /** The share of its terms that rounding may leave of a sum: some fifty rounding errors. */
    public static final double ROUNDING = 1e-14;

    private final Graph graph;
    private final int residual;
    private final int[] nodes;
    private final int[] variables;
    private final TermSizes sizes;
    private final double[] summands;

    public EquationTerms(PeriodView view, int equation) {
        Excerpt excerpt = Excerpt.of(view, view.system().equation(equation).residual());
        graph = excerpt.graph();
        residual = excerpt.formulas()[0];
        nodes = graph.under(residual);
        variables = view.system().variablesOf(equation);
        sizes = new TermSizes(graph, residual);
        summands = new double[graph.size()];
    }

    /** Evaluates the equation in a period, and returns this. It must come before any measurement. */
    public EquationTerms moveTo(PeriodView view) {
        sizes.moveTo(view::value);
        return this;
    }

    /** The size of the residual. */
    public double miss() {
        return Math.abs(sizes.value(residual));
    }

    /** How far the residual can move if each number in it is off by its own size. */
    public double magnified() {
        return sizes.size(residual);
    }

    /** Whether the residual is within a share of the terms that are added up, or is rounding. */
    public boolean holds(double share) {
        return miss() <= Math.max(share * summed(), ROUNDING * magnified()) && Double.isFinite(miss());
    }

    /** The sum of the sizes of the terms, with brackets multiplied out. */
    public double summed() {
        for (int node : nodes) {
            double value = Math.abs(sizes.value(node));
            double inherited = graph.op(node).arity() == 0 ? 0 : inherited(node);
            summands[node] = Math.max(value, Double.isFinite(inherited) ? inherited : 0);
        }
        return summands[residual];
    }

    /**
     * How far the residual moves, in all, as each variable in turn moves by a small amount. The gentler side counts, so
     * a jump or the edge of a domain excuses nothing.
     */
    public double response(PeriodView view, IntToDoubleFunction amounts) {
        double centre = moveTo(view).sizes.value(residual);
        double total = 0;
        for (int variable : variables) {
            double amount = amounts.applyAsDouble(variable);
            double gentler = Math.min(
                    Math.abs(residualWith(view, variable, amount) - centre),
                    Math.abs(residualWith(view, variable, -amount) - centre));
            total += Double.isFinite(gentler) ? gentler : 0;
        }
        moveTo(view);
        return total;
    }

    /** Whether the equation has a value with one variable at 0. Call {@link #moveTo} afterwards. */
    public boolean admitsZero(PeriodView view, int variable) {
        return Double.isFinite(residualWith(view, variable, -view.value(variable)));
    }

    private double residualWith(PeriodView view, int moved, double amount) {
        sizes.moveTo(variable -> view.value(variable) + (variable == moved ? amount : 0));
        return sizes.value(residual);
    }

    private double inherited(int node) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, 1);
        Op op = graph.op(node);
        return switch (op) {
            case ADD, SUBTRACT -> summands[a] + summands[b];
            case NEGATE, ABS -> summands[a];
            case MULTIPLY -> Math.max(summands[a] * Math.abs(sizes.value(b)), summands[b] * Math.abs(sizes.value(a)));
            case DIVIDE -> summands[a] / Math.abs(sizes.value(b));
            case MIN, MAX -> summands[sizes.value(a) == sizes.value(node) ? a : b];
            case SELECT -> summands[sizes.value(a) != 0 ? b : graph.operand(node, 2)];
            // A difference of logarithms is a relative error already.
            case LOG, LOG10 -> 1;
            default -> 0;
        };
    }
}

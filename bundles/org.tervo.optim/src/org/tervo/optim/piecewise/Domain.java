package org.tervo.optim.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.optim.nonlinear.GraphProgram;
import org.tervo.optim.nonlinear.Grg;

/**
 * Finds a start at which logarithms and roots have values, as log(food - 7000) has not at 0. It meets the linear
 * constraints too, since the way to them may lead out of the domain.
 */
public final class Domain {
    /** How far above 0 the arguments are wanted, as shares of their natural sizes. */
    private static final double[] MARGINS = {1e-1, 1e-2, 1e-4, 1e-7};

    private static final int MOST_ITERATIONS = 500;

    private Domain() {}

    /** Nothing if the program has no such function, or if no such start is found. */
    public static Optional<double[]> startInside(GraphFormulas formulas, double[] start, Runnable checkpoint) {
        int[] arguments = arguments(formulas);
        if (arguments.length == 0) {
            return Optional.empty();
        }
        GraphProgram program = feasibilityProgram(formulas, arguments);
        int first = program.lower().length - arguments.length;
        double[] borders = program.lower().clone();
        double[] sizes = program.sizes();
        Grg.Controls usual = Grg.Controls.DEFAULT;
        Grg.Controls controls = new Grg.Controls(
                usual.hessian(), usual.mostDense(), usual.tolerance(), MOST_ITERATIONS, usual.watcher(), checkpoint);
        for (double margin : MARGINS) {
            for (int variable = first; variable < borders.length; variable++) {
                program.lower()[variable] = borders[variable] + margin * sizes[variable];
            }
            Grg.Solution found = new Grg(program, controls).solve(start);
            if (Minimizer.hasEnded(found)) {
                return Optional.of(Arrays.copyOf(found.values(), formulas.columns()));
            }
        }
        return Optional.empty();
    }

    /** The nodes that must not be below 0. */
    private static int[] arguments(GraphFormulas formulas) {
        Graph graph = formulas.graph();
        IntList found = new IntList();
        for (int node : graph.under(formulas.roots())) {
            Op op = graph.op(node);
            int exponent = graph.operand(node, 1);
            boolean root = op == Op.POWER && graph.isConstant(exponent) && graph.valueOf(exponent) % 1 != 0;
            if ((root || op == Op.LOG || op == Op.LOG10 || op == Op.SQRT)
                    && !graph.isConstant(graph.operand(node, 0))) {
                found.add(graph.operand(node, 0));
            }
        }
        return found.toArray();
    }

    /** With no objective: the linear rows, and then one for each argument. */
    private static GraphProgram feasibilityProgram(GraphFormulas formulas, int[] arguments) {
        int columns = formulas.columns();
        int most = formulas.lower().length + arguments.length;
        double[] lower = Arrays.copyOf(formulas.lower(), most);
        double[] upper = Arrays.copyOf(formulas.upper(), most);
        List<Affine> rows = new ArrayList<>();
        for (int i = 0; i < formulas.rows().length + arguments.length; i++) {
            boolean written = i < formulas.rows().length;
            Affine row =
                    Affine.of(formulas.graph(), written ? formulas.rows()[i] : arguments[i - formulas.rows().length]);
            if (!written || row.isLinear()) {
                lower[columns + rows.size()] = (written ? formulas.lower()[columns + i] : 0) - row.constant();
                upper[columns + rows.size()] =
                        (written ? formulas.upper()[columns + i] : Double.POSITIVE_INFINITY) - row.constant();
                rows.add(row);
            }
        }
        int size = columns + rows.size();
        return new GraphProgram(
                formulas.graph(),
                Affine.of(formulas.graph(), Graph.ZERO),
                rows,
                Arrays.copyOf(lower, size),
                Arrays.copyOf(upper, size));
    }
}

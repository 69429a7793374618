package org.tervo.solver.econometric.control.problem;

import java.util.Arrays;
import org.tervo.math.expression.Graph;
import org.tervo.math.size.NaturalSizes;
import org.tervo.math.size.ProgramSizes;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.SeriesSizes;

/**
 * The natural size of each series that a policy moves, and of each equation and constraint. They come from the
 * formulas, the data and the bounds; the path before the search is only a hint.
 */
public final class PolicySizes {
    /** What the path before the search counts for beside a term, which counts 1. A policy may move far from it. */
    private static final double OF_PATH = 0.3;

    /** By the column's id. */
    public final double[] ofSeries;

    public final double[] ofEquations;
    public final double[] ofLimits;

    PolicySizes(Horizon horizon, Loss loss, Frame path) {
        EquationSystem system = horizon.system;
        Columns columns = system.columns();
        int[] limits = horizon.limits.stream().mapToInt(Bounded::node).toArray();
        int objective;
        synchronized (system.graph()) {
            objective = typicalLoss(system.graph(), loss);
        }
        NaturalSizes natural = SeriesSizes.ofEquations(
                system, horizon::moves, column -> givenValue(horizon, path, columns.get(column)), limits, objective);
        for (int series = 0; series < columns.width(); series++) {
            if (horizon.moves(series)) {
                double weight = series < system.size() ? OF_PATH : NaturalSizes.GUESS;
                natural.suggest(series, median(path.series(series, horizon.over)), weight);
                int before = horizon.over.first() - 1;
                if (path.periods().contains(before)) {
                    natural.suggest(series, path.get(before, series), weight / OF_PATH);
                }
            }
        }
        for (Bounded instrument : horizon.instruments) {
            natural.confine(instrument.series(), largest(instrument.lower()), largest(instrument.upper()));
        }
        for (Bounded limit : horizon.limits) {
            natural.limit(limit.node(), largest(limit.lower()), largest(limit.upper()));
        }
        int unknowns = system.size();
        ofSeries = new double[columns.width()];
        Arrays.setAll(ofSeries, series -> ProgramSizes.tempered(natural.ofUnknown(series), unknowns));
        ofEquations = ofFormulas(natural, system.residualNodes(), unknowns);
        ofLimits = ofFormulas(natural, limits, unknowns);
    }

    private static double[] ofFormulas(NaturalSizes natural, int[] nodes, int unknowns) {
        double[] sizes = new double[nodes.length];
        Arrays.setAll(sizes, i -> ProgramSizes.tempered(natural.ofFormula(nodes[i]), unknowns));
        return sizes;
    }

    /** An add-factor is what an equation misses by, which says nothing of its terms. */
    private static double givenValue(Horizon horizon, Frame path, Column column) {
        return column.role() == Column.Role.ADD_FACTOR ? 0 : largest(path.series(column.id(), horizon.over));
    }

    private static int typicalLoss(Graph graph, Loss loss) {
        int sum = Graph.ZERO;
        for (Loss.Term term : loss.terms) {
            if (term.moves()) {
                int product = graph.multiply(term.first(), term.second());
                sum = graph.add(sum, graph.multiply(graph.constant(largest(term.weights())), product));
            }
        }
        return sum;
    }

    /** Of the sizes of the values that are not 0; 0 if there is none. */
    private static double median(double[] values) {
        double[] sizes = Arrays.stream(values)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    /** The finite value of the greatest size, with its sign; 0 if there is none. */
    private static double largest(double[] values) {
        double found = 0;
        for (double value : values) {
            found = Double.isFinite(value) && Math.abs(value) > Math.abs(found) ? value : found;
        }
        return found;
    }
}

package org.tervo.solver.program.common;

import java.util.function.Supplier;
import org.tervo.math.size.TermSizes;
import org.tervo.math.size.Yardstick;
import org.tervo.translate.program.ExpandedProgram;

/** Measures a point against a program's bounds, in a way that no change of units affects. */
final class Feasibility {
    private final ExpandedProgram program;
    private final double[] lower;
    private final double[] upper;
    private final Supplier<double[]> naturalSizes;
    private final TermSizes terms;
    private double[] point = {};

    /** The sizes are asked for only where a bound of 0 is in doubt. */
    Feasibility(ExpandedProgram program, Supplier<double[]> naturalSizes) {
        this.program = program;
        this.naturalSizes = naturalSizes;
        lower = program.lower();
        upper = program.upper();
        terms = new TermSizes(
                program.graph(),
                program.lines().stream().mapToInt(line -> line.formula().node()).toArray());
    }

    /** Takes the columns and then the rows, and keeps the array. It must come before any measurement. */
    void moveTo(double[] values) {
        point = values;
        terms.moveTo(column -> values[column]);
    }

    /** By how much a column or a row misses its bounds, as a share of its {@link Yardstick}. */
    double miss(int variable) {
        if (!Double.isFinite(point[variable])) {
            return Double.POSITIVE_INFINITY;
        }
        return distance(variable, Math.max(lower[variable], Math.min(upper[variable], point[variable])));
    }

    boolean isAtLower(int variable) {
        return distance(variable, lower[variable]) <= Yardstick.FEASIBLE;
    }

    boolean isAtUpper(int variable) {
        return distance(variable, upper[variable]) <= Yardstick.FEASIBLE;
    }

    private double distance(int variable, double bound) {
        int line = variable - program.columns().size();
        return Yardstick.distance(
                point[variable],
                bound,
                line < 0 ? 0 : terms.size(program.lines().get(line).formula().node()),
                () -> naturalSizes.get()[variable]);
    }
}

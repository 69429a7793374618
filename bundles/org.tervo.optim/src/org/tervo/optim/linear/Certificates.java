package org.tervo.optim.linear;

import java.util.Arrays;
import java.util.OptionalInt;
import org.tervo.math.sparse.SparseMatrix;

/**
 * Checks a claim about a linear program against the program's own numbers, with no basis and no scaling. Each sum is
 * compared with the sizes of its own terms, so no verdict depends on a unit: a claim that passes is exact for
 * coefficients that differ from the given ones in the ninth digit.
 *
 * <p>Arrays run over the columns and then the rows.
 */
public final class Certificates {
    /** The share of its terms by which a row, a reduced cost or the objective may be off. */
    private static final double TOLERANCE = 1e-9;

    /** In a conflict or a ray, a sum that is within this share of its terms counts as 0. */
    private static final double CANCELLED = 1e-11;

    /** A sum that is within this share of its terms has no sure sign. */
    private static final double ROUNDING = 1e-14;

    private final LinearProgram program;
    private final SparseMatrix matrix;
    private final SparseMatrix byRows;
    private final int columns;

    public Certificates(LinearProgram program) {
        this.program = program;
        matrix = program.matrix();
        byRows = matrix.transposed();
        columns = program.columns();
    }

    /** The first row that fails, once the columns are put within their bounds. */
    public OptionalInt violatedRow(double[] values) {
        double[] x = withinBounds(values);
        for (int row = 0; row < program.rows(); row++) {
            double value = byRows.dot(row, x);
            double miss = Math.abs(value - withinBounds(columns + row, value));
            if (!(miss <= TOLERANCE * byRows.absoluteDot(row, x))) {
                return OptionalInt.of(columns + row);
            }
        }
        return OptionalInt.empty();
    }

    /**
     * Empty if the rows' duals prove that no point is better than a feasible one, but for a small share of the
     * objective's terms. Otherwise the variable that adds most to the duality gap.
     */
    public OptionalInt widestGap(double[] values, double[] reducedCosts) {
        double[] x = withinBounds(values);
        double[] duals = usableWeights(reducedCosts);
        double[] gaps = new double[values.length];
        double allowed = 0;
        for (int column = 0; column < columns; column++) {
            double cost = program.cost()[column];
            double reduced = cost - matrix.dot(column, duals);
            double terms = Math.abs(cost) + matrix.absoluteDot(column, duals);
            if (!(Math.abs(reduced) <= TOLERANCE * terms)) {
                gaps[column] = reduced * (x[column] - bound(column, reduced));
            }
            allowed += TOLERANCE * Math.abs(cost * x[column]);
        }
        for (int row = 0; row < duals.length; row++) {
            double slack = byRows.dot(row, x) - bound(columns + row, duals[row]);
            if (duals[row] != 0 && !(Math.abs(slack) <= TOLERANCE * byRows.absoluteDot(row, x))) {
                gaps[columns + row] = Math.abs(duals[row] * slack);
            }
        }
        int widest = 0;
        double gap = 0;
        for (int variable = 0; variable < gaps.length; variable++) {
            widest = gaps[variable] > gaps[widest] ? variable : widest;
            gap += gaps[variable];
        }
        return gap <= allowed ? OptionalInt.empty() : OptionalInt.of(widest);
    }

    /**
     * Whether the weighted sum of the rows is one that no columns within their bounds can meet (Farkas's lemma). A
     * positive weight is on a lower bound.
     */
    public boolean isConflict(double[] weights) {
        double[] ofRows = usableWeights(weights);
        double excess = 0;
        double terms = 0;
        for (int variable = 0; variable < weights.length; variable++) {
            boolean column = variable < columns;
            double weight = column ? -matrix.dot(variable, ofRows) : ofRows[variable - columns];
            double cancelled = column ? CANCELLED * matrix.absoluteDot(variable, ofRows) : 0;
            if (!(Math.abs(weight) <= cancelled)) {
                excess += weight * bound(variable, weight);
                terms += Math.abs(weight * bound(variable, weight));
            }
        }
        return excess > ROUNDING * terms;
    }

    /** Whether the objective falls along a direction in which no bound is ever met. */
    public boolean isRay(double[] direction) {
        double slope = 0;
        double terms = 0;
        for (int variable = 0; variable < direction.length; variable++) {
            int row = variable - columns;
            double move = row < 0 ? direction[variable] : byRows.dot(row, direction);
            double cancelled = row < 0 ? 0 : CANCELLED * byRows.absoluteDot(row, direction);
            if (!(Math.abs(move) <= cancelled) && Double.isFinite(bound(variable, -move))) {
                return false;
            }
            double change = row < 0 ? move * program.cost()[variable] : 0;
            slope += change;
            terms += Math.abs(change);
        }
        return slope < -ROUNDING * terms;
    }

    /** Whether a solution bears out its outcome. One that ended at the limit claims nothing. */
    boolean holdFor(LinearSolution solution) {
        double[] values = solution.values();
        return switch (solution.outcome()) {
            case OPTIMAL ->
                violatedRow(values).isEmpty()
                        && widestGap(values, solution.reducedCosts()).isEmpty();
            case INFEASIBLE -> isConflict(solution.certificate());
            case UNBOUNDED -> violatedRow(values).isEmpty() && isRay(solution.certificate());
            case ITERATION_LIMIT -> true;
        };
    }

    /** The rows' part of some weights, with 0 for each that is on a bound that its row lacks. */
    private double[] usableWeights(double[] weights) {
        double[] ofRows = Arrays.copyOfRange(weights, columns, weights.length);
        for (int row = 0; row < ofRows.length; row++) {
            ofRows[row] = Double.isFinite(bound(columns + row, ofRows[row])) ? ofRows[row] : 0;
        }
        return ofRows;
    }

    private double bound(int variable, double weight) {
        return weight > 0 ? program.lower()[variable] : program.upper()[variable];
    }

    private double[] withinBounds(double[] values) {
        double[] x = new double[columns];
        Arrays.setAll(x, column -> withinBounds(column, values[column]));
        return x;
    }

    private double withinBounds(int variable, double value) {
        return Math.max(program.lower()[variable], Math.min(program.upper()[variable], value));
    }
}

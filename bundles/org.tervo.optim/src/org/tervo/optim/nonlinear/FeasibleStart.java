package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Drud's phase 0: damped Newton steps on the rows from any point, which is often all that feasibility takes. */
final class FeasibleStart {
    private static final int MOST_ITERATIONS = 60;
    private static final int MOST_SHORT_STEPS = 8;
    private static final int MOST_ROUNDS = 3;

    /** So many tolerances are left to the first restoration. */
    private static final double NEARLY = 100;

    private static final double LEAN = 0.5;

    private final Iterate iterate;
    private final Aim aim;
    private final Point point;
    private final Restoration restoration;
    private int iterations;
    private double damping;

    FeasibleStart(Iterate iterate) {
        this.iterate = iterate;
        aim = iterate.aim;
        point = iterate.point;
        restoration = iterate.restoration;
    }

    int iterations() {
        return iterations;
    }

    /** Moves the iterate to a point within the bounds, and returns whether all is defined there. */
    boolean place(double[] x) {
        return place(x, true);
    }

    private boolean place(double[] x, boolean fresh) {
        for (int row = 0; row < aim.rows; row++) {
            aim.enforce(row);
        }
        for (int column = 0; column < aim.columns; column++) {
            point.z[column] = aim.clamp(column, x[column]);
        }
        Arrays.fill(iterate.tableau.isBasic, true);
        if (!restoration.isDefined(point, point.z) && fresh
                || !restoration.evaluate(point)
                || !iterate.at.moveTo(point.z)) {
            return false;
        }
        return iterate.basis.search(point.z);
    }

    boolean isFeasible() {
        return restoration.violation(point) <= NEARLY;
    }

    /** Goes on while the residuals fall well. */
    void approach() {
        Point from = iterate.newPoint();
        double[] scales = new double[aim.size];
        int shortSteps = 0;
        for (int done = 0;
                done < MOST_ITERATIONS && restoration.violation(point) > 1 && shortSteps < MOST_SHORT_STEPS;
                done++) {
            iterations++;
            from.set(point);
            // A row whose derivatives shrink must not come to outweigh the others.
            Arrays.setAll(
                    scales,
                    variable -> Math.max(variable < aim.columns ? 0 : scales[variable], iterate.at.scales[variable]));
            if (!newtonStep(from, scales) && !dampedStep(from, scales)) {
                place(from.z, false);
                return;
            }

            shortSteps += size(point, scales) > 0.95 * size(from, scales) ? 1 : 0;
            if (!iterate.tableau.refactor()) {
                place(from.z, false);
                return;
            }
            iterate.basis.improve(point.z);
        }
    }

    /**
     * Frees the rows that are still violated, at a price, so that the point is feasible for the aim. The rows that make
     * a program's structure are never freed.
     */
    void relaxViolatedRows() {
        if (isFeasible()) {
            return;
        }
        place(point.z, false);
        for (int row = 0; row < aim.rows; row++) {
            int variable = aim.columns + row;
            if (Math.abs(point.residuals[row]) > iterate.at.tolerances[variable]
                    && (!iterate.structured || iterate.tableau.isBasic[variable])) {
                point.z[variable] += point.residuals[row];
                aim.relax(
                        row,
                        point.z[variable],
                        1 / Math.max(iterate.at.scales[variable], 0.01 * Math.abs(point.residuals[row])));
                point.residuals[row] = 0;
            }
        }
        iterate.basis.search(point.z);
    }

    /** Left to the basic variables alone, the step can be vast, as where a path explodes unless its controls act. */
    private boolean newtonStep(Point from, double[] scales) {
        if (!iterate.structured) {
            spread(scales, Projection.LEAST_DAMPING);
        }
        restoration.correct(point, 0.1, 50 + 3 * aim.rows);
        iterate.tableau.takeExchanges();
        return shorten(from, scales, iterate.structured ? 1e-4 : 0.1);
    }

    /** After Levenberg and Marquardt, for where the rows are nearly dependent or their linear forms in conflict. */
    private boolean dampedStep(Point from, double[] scales) {
        for (damping = Math.max(1e-6, damping / 100); !iterate.structured && damping < 1e4; damping *= 10) {
            Arrays.fill(iterate.tableau.isBasic, true);
            point.set(from);
            restoration.evaluate(point);
            iterate.at.moveTo(point.z);
            spread(scales, damping);
            if (shorten(from, scales, 0.5)) {
                iterate.basis.search(point.z);
                return true;
            }
        }
        return false;
    }

    /**
     * Takes the shortest move that satisfies the rows to first order, cut off at the bounds. It leans downhill, by less
     * as the residuals fall, which breaks a symmetric start in favour of the objective.
     */
    private void spread(double[] scales, double rowDamping) {
        double[] wanted = restoration.wantedChanges(point);
        double[] downhill = new double[aim.size];

        Arrays.setAll(downhill, variable -> -iterate.at.gradient[variable]);
        BitSet held = new BitSet();
        IntStream.range(0, aim.size)
                .filter(variable -> variable < aim.columns
                        ? aim.isFixed(variable)
                        : wanted[variable] == 0 && !aim.isFixed(variable))
                .forEach(held::set);
        double[] move = {};
        for (int round = 0, count = -1; round < MOST_ROUNDS && count != held.cardinality(); round++) {
            count = held.cardinality();
            iterate.projection().factor(variable -> !held.get(variable), scales, rowDamping);
            move = iterate.projection().solve(wanted);
            double[] lean = iterate.projection().solve(downhill);
            double factor = LEAN
                    * Math.min(1, Quadratic.length(move, scales))
                    / Math.max(Quadratic.length(lean, scales), 1e-6 * iterate.at.steepness() + Double.MIN_NORMAL);
            for (int column = 0; column < aim.columns; column++) {
                move[column] += factor * lean[column];
                held.set(
                        column,
                        held.get(column) || move[column] != 0 && aim.room(column, point.z[column], move[column]) == 0);
            }
        }
        restoration.shift(point, move);
    }

    /** Shortens the step from a point to the iterate until the residuals fall, or returns false. */
    private boolean shorten(Point from, double[] scales, double leastShare) {
        double[] full = point.z.clone();
        double before = size(from, scales);
        for (double share = 1; share >= leastShare; share /= 2) {
            for (int variable = 0; share < 1 && variable < aim.size; variable++) {
                point.z[variable] = aim.clamp(variable, from.z[variable] + share * (full[variable] - from.z[variable]));
            }
            if (restoration.evaluate(point)
                    && size(point, scales) <= (1 - share / 100) * before
                    && iterate.at.moveTo(point.z)) {
                return true;
            }
        }
        return false;
    }

    private double size(Point at, double[] scales) {
        double sum = 0;
        for (int row = 0; row < aim.rows; row++) {
            sum += Math.pow(at.residuals[row] / scales[aim.columns + row], 2);
        }
        return Math.sqrt(sum);
    }
}

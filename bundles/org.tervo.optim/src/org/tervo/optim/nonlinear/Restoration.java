package org.tervo.optim.nonlinear;

import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Newton's method on the basic variables. One that meets a bound stays there, and another variable takes its place. */
final class Restoration {
    static final int NONE = -1;

    private static final int MOST_ITERATIONS = 20;
    private static final int MOST_JACOBIANS = 4;

    /** The Jacobian is kept while each residual is at most this share of the one before. */
    private static final double FAST_CONTRACTION = 0.1;

    /** Residuals within so many tolerances that no longer fall are rounding error. */
    private static final double NOISE = 100;

    /** About so many evaluations go to new derivatives and factors. */
    private static final int WORK_OF_FACTORS = 8;

    /** A variable on its bound enters the basis only with a pivot a thousand times that of a superbasic one. */
    private static final double FROM_BOUNDS = 1e-3;

    /** A step comes from a quotient, so it may miss the bound that set it by a few roundings; this is far more. */
    private static final double ROUNDING = 1e-12;

    /** Under a fresh Jacobian, a residual that keeps this share has stopped falling. */
    private static final double STAGNATION = 0.9;

    private final Phase phase;
    private final Derivatives at;
    private final Tableau tableau;
    private final Runnable checkpoint;
    private final double[] rows;
    private final double[] correction;
    private final Supplier<Projection> projection;
    private boolean spreading;
    private double longest;
    private long work;
    private boolean relinearized;

    Restoration(Phase phase, Derivatives at, Tableau tableau, Supplier<Projection> projection, Runnable checkpoint) {
        this.projection = projection;
        this.phase = phase;
        this.at = at;
        this.tableau = tableau;
        this.checkpoint = checkpoint;
        rows = new double[phase.rows];
        correction = new double[phase.size];
    }

    /**
     * Computes a point's functions, and returns whether all are defined there or, as x log x is, a hair off its bounds.
     * A basic row follows its function.
     */
    boolean evaluate(Point point) {
        checkpoint.run();
        work++;
        if (!isDefined(point, point.z) && !(phase.isOnBound(point.z) && isDefined(point, at.inside(point.z)))) {
            return false;
        }
        for (int row = 0; row < phase.rows; row++) {
            int variable = phase.columns + row;
            if (tableau.isBasic[variable]) {
                point.z[variable] = phase.clamp(variable, rows[row]);
            }
            point.residuals[row] = rows[row] - point.z[variable];
        }
        return true;
    }

    boolean isDefined(Point point, double[] x) {
        point.objective = phase.program.evaluate(x, rows);
        double poison = 0 * point.objective;
        for (double row : rows) {
            poison += 0 * row;
        }
        return poison == 0;
    }

    /** The largest residual, in tolerances. */
    double violation(Point point) {
        double worst = 0;
        for (int row = 0; row < phase.rows; row++) {
            double share = Math.abs(point.residuals[row]) / at.tolerances[phase.columns + row];
            worst = share > worst ? share : worst;
        }
        return worst;
    }

    /**
     * Overwrites a nearly feasible point with a feasible one, or returns false and leaves it anywhere. Either way the
     * basis and the derivatives may have changed.
     */
    boolean restore(Point point) {
        double before = Double.POSITIVE_INFINITY;
        int jacobians = 0;
        boolean fresh = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS && evaluate(point); iteration++) {
            double violation = violation(point);
            if (violation <= 1 || violation <= NOISE && fresh && violation > STAGNATION * before) {
                return true;
            }
            boolean slow = violation > FAST_CONTRACTION * before;
            if (slow && (violation > (fresh ? 1 : 4) * before || ++jacobians > MOST_JACOBIANS || !relinearize(point))) {
                return false;
            }
            fresh = slow;
            before = slow ? violation(point) : violation;
            if (spreading) {
                spread(point, iteration == 0 || slow);
            }
            if (!correct(point, FROM_BOUNDS, 10 + phase.rows / 4)) {
                return false;
            }
        }
        return false;
    }

    /** From now on all free columns share each correction, which costs more but copes with longer steps. */
    void spreadCorrections() {
        spreading = true;
    }

    boolean isSpreading() {
        return spreading;
    }

    private void spread(Point point, boolean anew) {
        if (anew) {
            IntPredicate taken = variable ->
                    variable < phase.columns ? phase.isInside(variable, point.z[variable]) : !tableau.isBasic[variable];
            projection.get().factor(taken, at.scales, Projection.LEAST_DAMPING);
        }
        shift(point, projection.get().solve(wantedChanges(point)));
    }

    /** What the rows' functions must change by, in a vector over all variables. */
    double[] wantedChanges(Point point) {
        double[] wanted = new double[phase.size];
        for (int row = 0; row < phase.rows; row++) {
            wanted[phase.columns + row] = -point.residuals[row];
        }
        return wanted;
    }

    /** Moves the columns as far as their bounds allow, and the residuals with them to first order. */
    void shift(Point point, double[] move) {
        for (int column = 0; column < phase.columns; column++) {
            double next = Double.isFinite(move[column])
                    ? phase.clamp(column, point.z[column] + move[column])
                    : point.z[column];
            at.jacobian.addColumn(column, next - point.z[column], point.residuals);
            point.z[column] = next;
        }
    }

    /** Moves the derivatives to a point and factors the basis there. */
    boolean relinearize(Point point) {
        relinearized = true;
        work += WORK_OF_FACTORS;
        return at.moveTo(point.z) && tableau.refactor();
    }

    /** Whether the derivatives have moved since this was last asked. */
    boolean hasRelinearized() {
        boolean answer = relinearized;
        relinearized = false;
        return answer;
    }

    /**
     * Takes one Newton step, bent at each bound. Returns false if that needs too many exchanges.
     *
     * @param fromBounds how welcome a variable on its bound is in the basis, against 1 for a superbasic one
     */
    boolean correct(Point point, double fromBounds, int mostExchanges) {
        for (int row = 0; row < phase.rows; row++) {
            rows[row] = -point.residuals[row];
        }
        tableau.solve(rows, correction);
        for (int exchanges = 0; exchanges <= mostExchanges; exchanges++) {
            int blocking = blocking(point.z, correction, 1);
            advance(point.z, correction, longest);
            if (blocking == NONE) {
                return true;
            }
            for (int variable = 0; longest > 0 && variable < phase.size; variable++) {
                correction[variable] *= 1 - longest;
            }
            double rest = correction[blocking];
            point.z[blocking] = (rest > 0 ? phase.upper : phase.lower)[blocking];
            int entering = chooseEntering(point.z, blocking, rest, fromBounds);
            if (entering != NONE) {
                redirect(blocking, entering);
            }
            correction[blocking] = 0;
        }
        return false;
    }

    /**
     * Harris's ratio test: of the basic variables that a move takes past their bounds at about the same time, the one
     * that moves fastest. {@link #longest} then tells when.
     */
    int blocking(double[] z, double[] move, double limit) {
        double bound = limit;
        for (int variable = 0; variable < phase.size; variable++) {
            if (move[variable] != 0 && tableau.isBasic[variable]) {
                double room = phase.room(variable, z[variable], move[variable]) + at.tolerances[variable] / 2;
                if (room < bound * Math.abs(move[variable])) {
                    bound = room / Math.abs(move[variable]);
                }
            }
        }
        longest = limit;
        int found = NONE;
        double fastest = 0;
        for (int variable = 0; bound < limit && variable < phase.size; variable++) {
            double speed = Math.abs(move[variable]);
            if (speed > fastest * at.scales[variable]
                    && tableau.isBasic[variable]
                    && phase.room(variable, z[variable], move[variable]) / speed <= bound) {
                fastest = speed / at.scales[variable];
                longest = phase.room(variable, z[variable], move[variable]) / speed;
                found = variable;
            }
        }
        return found;
    }

    /** What it has done so far, counted in evaluations. */
    long work() {
        return work;
    }

    double longest() {
        return longest;
    }

    /** A variable that ends within rounding of a bound ends on it. */
    void advance(double[] z, double[] move, double step) {
        for (int variable = 0; step > 0 && variable < phase.size; variable++) {
            double change = step * move[variable];
            if (change != 0) {
                boolean arrives = phase.room(variable, z[variable], change) <= Math.abs(change) * (1 + ROUNDING);
                z[variable] = arrives ? (change > 0 ? phase.upper : phase.lower)[variable] : z[variable] + change;
            }
        }
    }

    /** The nonbasic variable that can best take over a move that a basic one cannot make, or NONE. */
    private int chooseEntering(double[] z, int blocked, double move, double fromBounds) {
        checkpoint.run();
        work++;
        double[] row = tableau.row(blocked);
        int best = NONE;
        double bestScore = 0;
        for (int variable = 0; variable < phase.size; variable++) {
            double effect = Math.abs(row[variable]) * at.scales[variable];
            if (effect <= bestScore) {
                continue;
            }
            double room = phase.room(variable, z[variable], move * row[variable]);
            double score = effect
                    * Math.max(0.01, Math.min(1, room * Math.abs(row[variable] / move)))
                    * (phase.isInside(variable, z[variable]) ? 1 : fromBounds);
            if (room > 0 && score > bestScore && tableau.isPivot(blocked, variable)) {
                best = variable;
                bestScore = score;
            }
        }
        return best;
    }

    private void redirect(int leaving, int entering) {
        double[] column = tableau.exchange(leaving, entering);
        double step = correction[leaving] / column[leaving];
        for (int variable = 0; variable < phase.size; variable++) {
            correction[variable] -= step * column[variable];
        }
        correction[entering] = step;
        if (tableau.needsRefactoring()) {
            tableau.refactor();
        }
    }
}

package org.tervo.optim.nonlinear;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lowers the aim from one feasible point to the next. When it stalls, it tries Drud's remedies in
 * turn, twice.
 */
final class Descent {
    private static final int CAUTIOUS_AFTER = 10;
    private static final int SLOW_ITERATIONS = 8;
    private static final int CRAMPED_AFTER = 2;
    private static final double HUGE = 1e15;

    private enum Remedy {
        NONE,
        TIGHTEN,
        REFACTOR,
        STEEPEST_DESCENT,
        ENLARGE,
        NEW_BASIS
    }

    private final Iterate iterate;
    private final Grg.Controls controls;
    private final Pricing pricing;
    private final LineSearch line;
    private final DenseQuadratic dense;
    private final ConjugateGradients iterative;
    private final Saddles saddles;
    private final Bending bending;
    private final double[] before;
    private int iterations;
    private int stalls;
    private int slow;
    private int cramped;
    private int exchanges;
    private double firstSlope;

    Descent(Iterate iterate, Grg.Controls controls) {
        this.iterate = iterate;
        this.controls = controls;
        pricing = new Pricing(iterate, controls.tolerance());
        line = new LineSearch(iterate);
        dense = new DenseQuadratic(iterate);
        iterative = new ConjugateGradients(iterate);
        saddles = new Saddles(iterate);
        bending = new Bending(iterate);
        before = new double[iterate.aim.size];
    }

    int iterations() {
        return iterations;
    }

    /** Runs one phase. That of the violations ends STATIONARY too once there are none. */
    Grg.Outcome run() {
        boolean seeking = iterate.aim.violated() > 0;
        begin();
        while (!seeking || iterate.aim.violated() > 0) {
            double slope = pricing.measure();
            if (iterations >= controls.mostIterations()) {
                return Grg.Outcome.ITERATION_LIMIT;
            }
            controls.watcher().reached(iterations, iterate.aim.value(iterate.point), !seeking);
            if (slope == 0) {
                if (!leaveSaddle()) {
                    return Grg.Outcome.STATIONARY;
                }
            } else if (!descend(slope) && !recover()) {
                return Grg.Outcome.STALLED;
            }
            if (!seeking && hasRunAway()) {
                return Grg.Outcome.UNBOUNDED;
            }
        }
        return Grg.Outcome.STATIONARY;
    }

    private void begin() {
        iterate.basis.improve(iterate.point.z);
        iterate.tableau.takeExchanges();
        iterate.forgetCurvature();
        iterate.price();
        pricing.calibrate();
        dense.reset(controls.hessian() != Grg.Hessian.BFGS && iterate.hasCurvature());
        line.resetRadius();
        firstSlope = pricing.measure();
        stalls = 0;
        slow = 0;
        exchanges = 0;
    }

    /** Returns false on a stall. */
    private boolean descend(double slope) {
        Remedy remedy = remedy();
        int[] superbasic =
                exchanges > CAUTIOUS_AFTER
                        ? pricing.cautious()
                        : remedy == Remedy.ENLARGE
                                ? pricing.enlarged()
                                : cramped > CRAMPED_AFTER
                                        ? pricing.settled()
                                        : pricing.superbasic();
        iterative.setAccuracy(Math.max(1e-4, Math.min(0.03, Math.sqrt(slope / firstSlope))));
        boolean large = superbasic.length > controls.mostDense() && iterate.hasCurvature();
        if (large) {
            dense.reset(dense.isExact());
        }
        Direction direction =
                remedy == Remedy.STEEPEST_DESCENT
                        ? Direction.steepest(iterate, superbasic, line.radius())
                        : Direction.fromModel(
                                iterate,
                                large ? iterative : dense,
                                superbasic,
                                line.radius(),
                                straight ->
                                        large && !iterate.structured && remedy == Remedy.NONE
                                                ? bending.bend(straight, iterative)
                                                : Optional.empty());
        LineSearch.Outcome outcome = step(direction);

        if (outcome == LineSearch.Outcome.EXCHANGED) {
            return ++exchanges < 100 + 3 * iterate.aim.size;
        }
        if (outcome == LineSearch.Outcome.FAILED) {
            return false;
        }
        return isProgress(direction, slope);
    }

    /** Takes note of a move, and returns false after too many that gained nothing. */
    private boolean isProgress(Direction direction, double slope) {
        double gain = line.gain();
        cramped =
                gain < -1e-3 * direction.slope() || gain < 1e-6 * slope && !direction.whole()
                        ? cramped + 1
                        : 0;
        if (gain <= 100 * iterate.noise() + 1e-4 * pricing.negligible() * controls.tolerance()) {
            return ++slow < SLOW_ITERATIONS;
        }
        stalls = gain > 1e-10 * Math.abs(iterate.aim.value(iterate.point)) ? 0 : stalls;
        slow = 0;
        exchanges = 0;
        return true;
    }

    private boolean leaveSaddle() {
        for (int attempt = 0; attempt < CAUTIOUS_AFTER && pricing.measure() == 0; attempt++) {
            LineSearch.Outcome outcome =
                    saddles.escape(pricing.negligible())
                            .map(this::step)
                            .orElse(LineSearch.Outcome.FAILED);
            if (outcome != LineSearch.Outcome.EXCHANGED) {
                return outcome == LineSearch.Outcome.MOVED && line.gain() > pricing.negligible();
            }
        }
        return pricing.measure() > 0 && ++exchanges < 2 * CAUTIOUS_AFTER;
    }

    private LineSearch.Outcome step(Direction direction) {
        iterations++;
        System.arraycopy(iterate.point.z, 0, before, 0, before.length);
        LineSearch.Outcome outcome = line.search(direction);
        boolean sameAim = enforceReachedRows();
        if (outcome == LineSearch.Outcome.MOVED) {
            iterate.basis.improve(iterate.point.z);
        } else if (iterate.tableau.isWorn()) {
            iterate.tableau.refactor();
        }
        iterate.tableau.takeExchanges().forEach(dense::follow);
        iterate.price();
        if (!sameAim) {
            iterate.forgetCurvature();
            dense.reset(dense.isExact());
        } else if (outcome == LineSearch.Outcome.MOVED) {
            dense.learn(before);
        }
        return outcome;
    }

    /** Returns whether there were none. */
    private boolean enforceReachedRows() {
        Aim aim = iterate.aim;
        int violated = aim.violated();
        for (int row = 0; violated > 0 && row < aim.rows; row++) {
            if (aim.penalties[row] != 0
                    && !aim.isInside(aim.columns + row, iterate.point.z[aim.columns + row])) {
                aim.enforce(row);
            }
        }
        return violated == aim.violated();
    }

    private Remedy remedy() {
        return stalls == 0
                ? Remedy.NONE
                : Remedy.values()[1 + (stalls - 1) % (Remedy.values().length - 1)];
    }

    private boolean recover() {
        if (++stalls > 2 * (Remedy.values().length - 1)) {
            return false;
        }
        slow = SLOW_ITERATIONS - 2;
        exchanges = 0;
        line.resetRadius();
        switch (remedy()) {
            case TIGHTEN -> tighten();
            case REFACTOR -> {
                iterate.tableau.refactor();
                dense.reset(iterate.hasCurvature());
            }
            case NEW_BASIS -> {
                iterate.factors.pivotMoreStrictly();
                iterate.basis.search(iterate.point.z);
                dense.reset(dense.isExact());
            }
            default -> {}
        }
        iterate.price();
        return true;
    }

    private void tighten() {
        iterate.at.tighten();
        Point closer = iterate.newPoint();
        closer.set(iterate.point);
        iterate.restoration.relinearize(closer);
        if (iterate.restoration.restore(closer) && iterate.at.moveTo(closer.z)) {
            iterate.point.set(closer);
        }
        iterate.restoration.relinearize(iterate.point);
        iterate.tableau.takeExchanges().forEach(dense::follow);
    }

    private boolean hasRunAway() {
        return iterate.point.objective < -HUGE * HUGE
                || IntStream.range(0, iterate.aim.columns)
                        .anyMatch(
                                column ->
                                        Math.abs(iterate.point.z[column]) > HUGE
                                                && Math.abs(iterate.point.z[column])
                                                        > Math.abs(before[column])
                                                && iterate.aim.room(
                                                                column,
                                                                iterate.point.z[column],
                                                                iterate.point.z[column])
                                                        == Double.POSITIVE_INFINITY);
    }
}

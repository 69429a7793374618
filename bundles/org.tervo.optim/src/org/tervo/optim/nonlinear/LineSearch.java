package org.tervo.optim.nonlinear;

/** Looks along a direction for a better feasible point. A step to where anything is undefined is only too long. */
final class LineSearch {
    private static final int MOST_TRIALS = 40;
    private static final int MOST_PROBES = 5;

    /** After so many shortened steps, the rows are too curved for the basic variables alone. */
    private static final int PATIENCE = 3;

    /** Armijo's condition: the share of the slope's promise that a step must gain. */
    private static final double SUFFICIENT_DECREASE = 0.1;

    private static final double FIRST_RADIUS = 0.5;

    /** A fall of more than this share of the slope's promise invites a longer step. */
    private static final double NEARLY_LINEAR = 0.8;

    /** The same for a Newton step, which on a quadratic gains half, and on a cubic 0.58. */
    private static final double FLATTER = 0.57;

    /** Stands for no bound in the ratio test. It is far beyond any step that is tried. */
    private static final double ENDLESS_STEP = 1e6;

    /**
     * Of the largest move, in scales. The tableau takes no smaller pivot, so such a variable could not leave the basis.
     */
    private static final double NEGLIGIBLE_MOVE = 1e-9;

    /** In scales. A shorter step changes only the last digits of the point. */
    private static final double SHORTEST_STEP = 1e-15;

    /** The share of its scale that a variable on its bound counts with as a pivot, if it drives the blocking one. */
    private static final double FREEDOM_IF_DRIVING = 1e-2;

    /** The same if it does not. It would block the next step at once, so it is the last choice. */
    private static final double FREEDOM_OTHERWISE = 1e-6;

    /** In scales: the root of the machine precision, below which values no longer show curvature. */
    private static final double LEAST_RADIUS = 1e-8;

    /** What came of it. An exchange leaves the point where it is. */
    enum Outcome {
        MOVED,
        EXCHANGED,
        FAILED
    }

    private final Iterate iterate;
    private final Phase phase;
    private final Restoration restoration;
    private final Point trial;
    private final Degeneracy degeneracy;
    private double radius = 1;
    private double gain;
    private double noise;
    private int shortenings;
    private int blocking;
    private double longest;
    private int corners;

    LineSearch(Iterate iterate) {
        this.iterate = iterate;
        phase = iterate.phase;
        restoration = iterate.restoration;
        trial = iterate.newPoint();
        degeneracy = new Degeneracy(iterate);
    }

    /** How many scales the next step may move a variable. */
    double radius() {
        return radius;
    }

    void resetRadius() {
        radius = FIRST_RADIUS;
    }

    /** By how much the last move lowered the phase's objective. */
    double gain() {
        return gain;
    }

    /** After a move, the iterate has the new point and its derivatives, but not yet its slopes. */
    Outcome search(SearchDirection direction) {
        double[] z = iterate.point.z;
        double limit = ENDLESS_STEP;
        for (int variable : direction.superbasic()) {
            double move = direction.moves()[variable];
            limit = move == 0 ? limit : Math.min(limit, phase.room(variable, z[variable], move) / Math.abs(move));
        }
        blocking = blocking(direction, limit);
        longest = restoration.longest();
        if (blocking != Restoration.NONE
                && degeneracy.isBlocked(blocking, direction.moves()[blocking])
                && longest < 1) {
            blocking = degeneracy.choose(direction.moves(), blocking);
            return pivotOut(direction, iterate.point) ? Outcome.EXCHANGED : Outcome.FAILED;
        }
        degeneracy.leaveVertex();
        iterate.tableau.keep();
        restoration.hasRelinearized();
        return backtrack(direction) ? Outcome.MOVED : Outcome.FAILED;
    }

    /** A move that is only the rounding error of larger ones blocks nothing. */
    private int blocking(SearchDirection direction, double limit) {
        double[] moves = direction.moves();
        for (int variable = 0; variable < phase.size; variable++) {
            if (iterate.tableau.isBasic[variable]
                    && Math.abs(moves[variable]) < NEGLIGIBLE_MOVE * direction.length() * iterate.at.scales[variable]
                    && degeneracy.isBlocked(variable, moves[variable])) {
                moves[variable] = 0;
            }
        }
        return restoration.blocking(iterate.point.z, moves, limit);
    }

    private boolean backtrack(SearchDirection direction) {
        double start = iterate.merit(iterate.point);
        noise = iterate.noise();
        corners = phase.program.corners(iterate.point.z);
        double first = Math.min(1, longest);
        double step = first;
        for (int trials = 0;
                trials < (direction.slope() < 0 ? MOST_TRIALS : MOST_PROBES)
                        && (trials == 0 || step * direction.length() > SHORTEST_STEP);
                trials++) {
            double promise = -direction.slope() * step;
            gain = start - attempt(direction, step);
            if (gain >= SUFFICIENT_DECREASE * promise - noise
                    && (gain > noise || promise > 0 && promise <= 10 * noise && step == first)) {
                double taken = trials == 0 ? extrapolate(direction, step, start) : step;
                if (accept()) {
                    adjustRadius(taken * direction.length(), trials > 0);
                    return true;
                }
                gain = Double.NaN;
            }
            reject();
            if (promise <= noise && direction.slope() < 0) {
                return false;
            }
            step *= Double.isNaN(gain) || promise <= 0
                    ? 0.3
                    : Math.max(0.1, Math.min(0.5, promise / (2 * (promise - gain))));
        }
        return false;
    }

    /** Returns the best step, whose point is then the trial. */
    private double extrapolate(SearchDirection direction, double first, double start) {
        double step = first;
        while (step < longest
                && direction.slope() < 0
                && gain > -(direction.whole() && step == 1 ? FLATTER : NEARLY_LINEAR) * direction.slope() * step
                && gain > 100 * noise
                && step < 1000) {
            double next = Math.min(longest, 4 * step);
            reject();
            double more = start - attempt(direction, next);
            if (!(more > gain)) {
                reject();
                attempt(direction, step);
                break;
            }
            gain = more;
            step = next;
        }
        return step;
    }

    /** The merit of the feasible point that a step leads to, or NaN. */
    private double attempt(SearchDirection direction, double step) {
        trial.set(iterate.point);
        restoration.advance(trial.z, direction.moves(), step);
        iterate.at.units.land(iterate.point.z, trial.z);
        if (step == longest && blocking != Restoration.NONE) {
            pivotOut(direction, trial);
        }
        if (!restoration.restore(trial)) {
            return Double.NaN;
        }
        // No slope shows the way out of a corner, so it is neared by degrees.
        boolean cornered =
                phase.program.corners(trial.z) > corners && iterate.at.units.keepsOffCorner(iterate.point.z, trial.z);
        return cornered ? Double.NaN : iterate.merit(trial);
    }

    /** Makes the blocking variable nonbasic on its bound, for the superbasic one that moves it most. */
    private boolean pivotOut(SearchDirection direction, Point point) {
        double[] row = iterate.tableau.row(blocking);
        int entering = Restoration.NONE;
        double best = 0;
        for (int variable : direction.superbasic()) {
            double scale = iterate.at.scales[variable];
            double room =
                    Math.min(point.z[variable] - phase.lower[variable], phase.upper[variable] - point.z[variable]);
            boolean drives =
                    row[variable] * direction.moves()[variable] * direction.moves()[blocking] < 0;
            double score = Math.abs(row[variable])
                    * Math.min(scale, Math.max(10 * room, (drives ? FREEDOM_IF_DRIVING : FREEDOM_OTHERWISE) * scale));
            if (score > best && iterate.tableau.isPivot(blocking, variable)) {
                best = score;
                entering = variable;
            }
        }
        if (entering == Restoration.NONE) {
            return false;
        }
        iterate.tableau.exchange(blocking, entering);
        double bound = (direction.moves()[blocking] > 0 ? phase.upper : phase.lower)[blocking];
        if (blocking >= phase.columns) {
            point.residuals[blocking - phase.columns] += point.z[blocking] - bound;
        }
        point.z[blocking] = bound;
        return true;
    }

    private boolean accept() {
        if (!(restoration.violation(trial) < Double.POSITIVE_INFINITY) || !restoration.relinearize(trial)) {
            return false;
        }
        iterate.point.set(trial);
        iterate.forgetCurvature();
        return true;
    }

    private void reject() {
        if (restoration.hasRelinearized()) {
            iterate.at.moveTo(iterate.point.z);
        }
        iterate.tableau.takeBack();
    }

    private void adjustRadius(double taken, boolean shortened) {
        if (shortened && ++shortenings >= PATIENCE && !iterate.structured) {
            restoration.spreadCorrections();
        }
        radius = shortened
                ? Math.max(2 * taken, Math.max(radius / 100, LEAST_RADIUS))
                : Math.min(100, Math.max(radius, 3 * taken));
    }
}

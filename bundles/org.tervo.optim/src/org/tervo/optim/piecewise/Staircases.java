package org.tervo.optim.piecewise;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.nonlinear.Grg;

/**
 * Minimises a program with floor, ceil, round or sign by depth-first branch and bound on their values. Slopes alone
 * would stop on the first step, where all is flat. If the {@link Relaxation} is convex, no other choice of steps is
 * better. An answer is a point at which the steps, as written, have the values that were chosen.
 */
final class Staircases {
    /** A relaxed value this near a whole number is tried as that number. It counts steps, so it has no unit. */
    private static final double WHOLE = 1e-6;

    /** A branch must promise to gain this share of the objective. */
    private static final double LEAST_GAIN = 1e-9;

    /** How far inside a step its argument is kept, as a share of its terms, where it has fallen off the end. */
    private static final double[] MARGINS = {1e-13, 1e-11, 1e-9, 1e-7};

    /** With so few choices of steps all are tried, since a relaxation that is not convex bounds nothing. */
    private static final int FEW_CHOICES = 250;

    /** Bounds on the values of the steps, with the solution and the objective of the branch that it was split from. */
    private record Branch(double[] least, double[] most, double[] start, double bound) {}

    private final Relaxation relaxation;
    private final Graph written;
    private final Grg.Controls controls;
    private final double[] least;
    private final double[] most;
    private final boolean triesAll;
    private final Deque<Branch> open = new ArrayDeque<>();
    private Optional<Minimum> best = Optional.empty();
    private double bestValue = Double.POSITIVE_INFINITY;

    /** A search that ended without showing that its branch holds nothing better. */
    private Optional<Minimum> doubt = Optional.empty();

    private int iterations;

    Staircases(Formulation formulation, Grg.Controls controls) {
        this.controls = controls;
        GraphFormulas formulas = formulation.formulas();
        written = formulas.graph();
        relaxation = new Relaxation(formulas);
        least = Arrays.copyOfRange(relaxation.functions().lower(), relaxation.column(0), relaxation.columns());
        most = Arrays.copyOfRange(relaxation.functions().upper(), relaxation.column(0), relaxation.columns());
        double choices = 1;
        for (int step = 0; step < least.length; step++) {
            choices *= most[step] - least[step] + 1;
        }
        triesAll = choices <= FEW_CHOICES;
    }

    Minimum search(double[] start) {
        double[] x = Arrays.copyOf(start, relaxation.columns());
        TermSizes steps = relaxation.stepsAt(x);
        for (int step = 0; step < relaxation.steps.length; step++) {
            double value = steps.value(relaxation.steps[step]);
            x[relaxation.column(step)] = Double.isFinite(value) ? value : 0;
        }
        Minimum root = explore(new Branch(least, most, x, Double.NEGATIVE_INFINITY));
        while (!open.isEmpty() && doubt.isEmpty()) {
            Branch branch = open.pop();
            if (mayGain(branch.bound())) {
                explore(branch);
            }
        }
        Minimum found = best.orElse(Minimum.unproved(Minimizer.endedAs(Grg.Outcome.INFEASIBLE, root.solution())));
        if (doubt.isPresent()) {
            Grg.Solution ended = doubt.get().solution();
            boolean keepsBest = ended.outcome() == Grg.Outcome.ITERATION_LIMIT && best.isPresent();
            found = keepsBest ? Minimum.unproved(Minimizer.endedAs(ended.outcome(), found.solution())) : doubt.get();
        }
        return relaxation.lowered(found).after(iterations);
    }

    private Minimum explore(Branch branch) {
        confine(branch.least(), branch.most());
        Minimum relaxed = solve(branch.start());
        int narrow = narrowest(branch);
        // A relaxation may be unbounded or undefined between steps on each of which all is well.
        if (narrow >= 0 && (triesAll || isInDoubt(relaxed))) {
            split(branch, narrow, branch.start(), Double.NEGATIVE_INFINITY);
            return relaxed;
        }
        doubtIfNeeded(relaxed);
        double[] x = columnsOf(relaxed);
        double bound = objectiveAt(x);
        if (!relaxed.hasEnded() || !mayGain(bound)) {
            return relaxed;
        }
        int step = mostFractional(x, branch);
        double value = step < 0 ? 0 : x[relaxation.column(step)];
        if (step < 0 || Math.abs(value - Math.rint(value)) <= WHOLE) {
            tryWhole(x);
        }
        // Whole values can still fail, as the relaxation lets an argument stand on the open end of its step.
        if (step >= 0 && mayGain(bound)) {
            split(branch, step, x, bound);
        }
        return relaxed;
    }

    /** The free step with the fewest values; -1 if each is fixed or has very many. */
    private static int narrowest(Branch branch) {
        int chosen = -1;
        double fewest = FEW_CHOICES;
        for (int step = 0; step < branch.least().length; step++) {
            double span = branch.most()[step] - branch.least()[step];
            if (span > 0 && span < fewest) {
                chosen = step;
                fewest = span;
            }
        }
        return chosen;
    }

    /** Among the steps that the branch leaves free; -1 if there is none. */
    private int mostFractional(double[] x, Branch branch) {
        int chosen = -1;
        double largest = -1;
        for (int step = 0; step < relaxation.steps.length; step++) {
            double value = x[relaxation.column(step)];
            if (branch.least()[step] < branch.most()[step] && Math.abs(value - Math.rint(value)) > largest) {
                chosen = step;
                largest = Math.abs(value - Math.rint(value));
            }
        }
        return chosen;
    }

    /** The nearer side is searched first. */
    private void split(Branch branch, int step, double[] x, double bound) {
        double value = x[relaxation.column(step)];
        double below = Math.max(branch.least()[step], Math.min(branch.most()[step] - 1, Math.floor(value + WHOLE)));
        Branch down = new Branch(branch.least(), branch.most().clone(), x, bound);
        Branch up = new Branch(branch.least().clone(), branch.most(), x, bound);
        down.most()[step] = below;
        up.least()[step] = below + 1;
        boolean downFirst = value - below < 0.5;
        open.push(downFirst ? up : down);
        open.push(downFirst ? down : up);
    }

    /** Solves with each step fixed at the nearest whole number, and keeps the point if it is the best so far. */
    private void tryWhole(double[] near) {
        double[] whole = new double[relaxation.steps.length];
        Arrays.setAll(whole, step -> Math.rint(near[relaxation.column(step)]));
        confine(whole, whole);
        double[] x = near;
        for (int round = 0; round <= MARGINS.length; round++) {
            Minimum found = solve(x);
            doubtIfNeeded(found);
            x = columnsOf(found);
            if (!found.hasEnded()) {
                return;
            }
            if (!narrowWhereOff(x, whole, MARGINS[Math.min(round, MARGINS.length - 1)])) {
                if (objectiveAt(x) < bestValue) {
                    best = Optional.of(found);
                    bestValue = objectiveAt(x);
                }
                return;
            }
        }
    }

    /** Returns whether any step, as written, has another value than it was given. */
    private boolean narrowWhereOff(double[] x, double[] whole, double share) {
        TermSizes terms = relaxation.stepsAt(x);
        boolean any = false;
        for (int step = 0; step < whole.length; step++) {
            int node = relaxation.steps[step];
            int row = relaxation.row(step);
            double unit = relaxation.isSign(step) ? relaxation.functions().sizes()[row] : 1;
            double margin = share * Math.max(unit, terms.size(written.operand(node, 0)));
            double[] lower = relaxation.functions().lower();
            double[] upper = relaxation.functions().upper();
            if (terms.value(node) > whole[step]) {
                upper[row] = Math.max(lower[row], upper[row] - margin);
            } else if (terms.value(node) < whole[step]) {
                lower[row] = Math.min(upper[row], lower[row] + margin);
            }
            any |= terms.value(node) != whole[step];
        }
        return any;
    }

    private void confine(double[] from, double[] to) {
        for (int step = 0; step < from.length; step++) {
            relaxation.confine(step, from[step], to[step]);
        }
    }

    /** The objective of a relaxed point is none of the program's, so nobody watches. */
    private Minimum solve(double[] start) {
        controls.checkpoint().run();
        Grg.Controls quiet = new Grg.Controls(
                controls.hessian(),
                controls.mostDense(),
                controls.tolerance(),
                controls.mostIterations(),
                (count, value, feasible) -> {},
                controls.checkpoint());
        Minimum found = new Minimizer(relaxation, quiet).ofBranch(start);
        iterations++;
        if (iterations >= controls.mostIterations()) {
            doubt = Optional.of(Minimum.unproved(Minimizer.endedAs(Grg.Outcome.ITERATION_LIMIT, found.solution())));
        }
        return found;
    }

    private static boolean isInDoubt(Minimum found) {
        return !found.hasEnded() && found.solution().outcome() != Grg.Outcome.INFEASIBLE;
    }

    /** A step on which the program is undefined holds no answer. */
    private void doubtIfNeeded(Minimum found) {
        if (doubt.isEmpty()
                && isInDoubt(found)
                && !(triesAll && found.solution().outcome() == Grg.Outcome.UNDEFINED)) {
            doubt = Optional.of(found);
        }
    }

    private boolean mayGain(double bound) {
        return best.isEmpty() || bound < bestValue - LEAST_GAIN * Math.abs(bestValue);
    }

    private double objectiveAt(double[] x) {
        GraphFormulas formulas = relaxation.formulas();
        return new Evaluation(formulas.graph(), column -> x[column], formulas.objective()).value(formulas.objective());
    }

    private double[] columnsOf(Minimum minimum) {
        return Arrays.copyOf(minimum.solution().values(), relaxation.columns());
    }
}

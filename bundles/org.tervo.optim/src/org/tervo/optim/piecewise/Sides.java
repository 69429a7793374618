package org.tervo.optim.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tervo.math.ints.IntList;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.nonlinear.GraphProgram;
import org.tervo.optim.nonlinear.Grg;

/**
 * An active-set method over kinks that are not convex. With a side picked for each, the program is smooth. Its optimum
 * is one of the whole program if no kink at a tie is better on its other side.
 */
final class Sides {
    /** Up to so many ties are each tried alone, whatever their multipliers say. */
    private static final int MOST_TRIED_ALONE = 12;

    private static final int MOST_CHANGES = 2_000;

    /** How far inside its border a condition is kept, as a share of its terms, if it needs that. */
    private static final double[] MARGINS = {1e-13, 1e-11, 1e-9};

    /**
     * A change of sides must gain this share of the objective's terms. That is more than the rows' tolerance gives, so
     * it cannot cycle.
     */
    private static final double LEAST_GAIN = 1e-10;

    /** A slack within this share of its natural size is a tie too, for where both sides and all their terms are 0. */
    private static final double ON_FACE = 1e-12;

    private final Lifted lifted;
    private final GraphFormulas written;
    private final GraphProgram program;
    private final UnaryOperator<Grg.Solution> solver;
    private final double[] lower;
    private final double[] upper;
    private final double[] margins;

    /** The switches whose second face is tight, and after them the conditions that are true. */
    private final BitSet sides = new BitSet();

    /** The solver goes on from a solution's values, within the lifted program's bounds as they are. */
    Sides(Lifted lifted, GraphFormulas written, UnaryOperator<Grg.Solution> solver) {
        this.lifted = lifted;
        this.written = written;
        this.solver = solver;
        program = lifted.program;
        lower = program.lower().clone();
        upper = program.upper().clone();
        margins = new double[lifted.conditions.size()];
    }

    /** Takes the program's own columns. The lifted program is left with the answer's bounds. */
    Grg.Solution search(double[] own) {
        double[] x = lifted.raised(own);
        double[] values = valuesAt(x);
        for (int i = 0; i < lifted.switches.size(); i++) {
            Lifted.Switch kink = lifted.switches.get(i);
            sides.set(i, slack(kink.second(), values) < slack(kink.first(), values));
        }
        for (int i = 0; i < margins.length; i++) {
            sides.set(lifted.switches.size() + i, x[lifted.conditions.get(i).column()] != 0);
        }
        Grg.Solution best = solve(new Grg.Solution(Grg.Outcome.STALLED, values, values, 0));
        for (int changes = 0; Minimizer.hasEnded(best); changes++) {
            Grg.Solution next = changeSides(best);
            if (next == best) {
                return best;
            }
            best = changes < MOST_CHANGES ? next : Minimizer.endedAs(Grg.Outcome.ITERATION_LIMIT, next);
        }
        return best;
    }

    /** Returns the same solution if no change of sides is better. */
    private Grg.Solution changeSides(Grg.Solution from) {
        double objective = objectiveAt(from);
        TermSizes terms = new TermSizes(written.graph(), written.objective()).moveTo(column -> from.values()[column]);
        for (int[] change : candidates(from)) {
            flip(change);
            Grg.Solution next = solve(from);
            boolean better = Minimizer.hasEnded(next)
                    && objectiveAt(next) < objective - LEAST_GAIN * terms.size(written.objective());
            if (better || next.outcome() == Grg.Outcome.UNBOUNDED || next.outcome() == Grg.Outcome.ITERATION_LIMIT) {
                return next;
            }
            flip(change);
        }
        setBounds();
        return from;
    }

    /** The ties whose multipliers ask for the other side, then all, then each alone. */
    private List<int[]> candidates(Grg.Solution solution) {
        double[] values = solution.values();
        TermSizes terms = lifted.termsAt(values);
        IntList ties = new IntList();
        IntList pressed = new IntList();
        for (int i = 0; i < lifted.switches.size() + margins.length; i++) {
            if (isTied(i, values, terms)) {
                ties.add(i);
                if (isPressed(i, solution.reducedCosts())) {
                    pressed.add(i);
                }
            }
        }
        List<int[]> changes = new ArrayList<>();
        if (!pressed.isEmpty()) {
            changes.add(pressed.toArray());
        }
        if (ties.size() > pressed.size()) {
            changes.add(ties.toArray());
        }
        IntList alone = ties.size() <= MOST_TRIED_ALONE ? ties : pressed;
        for (int i = 0; ties.size() > 1 && i < Math.min(alone.size(), 4 * MOST_TRIED_ALONE); i++) {
            changes.add(new int[] {alone.get(i)});
        }
        return changes;
    }

    private boolean isTied(int kink, double[] values, TermSizes terms) {
        boolean isSwitch = kink < lifted.switches.size();
        Lifted.Face face = isSwitch ? loose(kink) : condition(kink).difference();
        int node = lifted.nodeOf(
                isSwitch ? lifted.switches.get(kink).column() : condition(kink).column());
        return Kinks.isNear(written.graph(), node, terms, Kinks.TIE)
                || Math.abs(slack(face, values)) <= ON_FACE * lifted.sizes[lifted.numberOf(face)];
    }

    /** Whether the face that is kept tight would rather be slack, or a border rather be crossed. */
    private boolean isPressed(int kink, double[] reducedCosts) {
        if (kink >= lifted.switches.size()) {
            return reducedCosts[lifted.numberOf(condition(kink).difference())] != 0;
        }
        Lifted.Face tight = tight(kink);
        return reducedCosts[lifted.numberOf(tight)] * (tight.atLeast() ? 1 : -1) < 0;
    }

    /** Keeps each condition so far inside its border that it holds as written. */
    private Grg.Solution solve(Grg.Solution from) {
        Grg.Solution found = from;
        for (int round = 0; round <= MARGINS.length; round++) {
            setBounds();
            found = solver.apply(found);
            if (!Minimizer.hasEnded(found)
                    || margins.length == 0
                    || round == MARGINS.length
                    || !widenMargins(found, MARGINS[round])) {
                break;
            }
        }
        return found;
    }

    private boolean widenMargins(Grg.Solution found, double share) {
        TermSizes terms = lifted.termsAt(found.values());
        boolean any = false;
        for (int i = 0; i < margins.length; i++) {
            Lifted.Condition condition = lifted.conditions.get(i);
            int node = condition.node();
            if (terms.value(node) != 0 != sides.get(lifted.switches.size() + i)) {
                double size = terms.size(written.graph().operand(node, 0))
                        + terms.size(written.graph().operand(node, 1));
                double natural = lifted.sizes[lifted.numberOf(condition.difference())];
                margins[i] = Math.max(margins[i], share * Math.max(size, natural));
                any = true;
            }
        }
        return any;
    }

    private void setBounds() {
        System.arraycopy(lower, 0, program.lower(), 0, lower.length);
        System.arraycopy(upper, 0, program.upper(), 0, upper.length);
        for (int i = 0; i < lifted.switches.size(); i++) {
            Lifted.Face face = tight(i);
            confine(lifted.numberOf(face), face.bound(), face.bound());
        }
        for (int i = 0; i < margins.length; i++) {
            Lifted.Condition condition = lifted.conditions.get(i);
            boolean holds = sides.get(lifted.switches.size() + i);
            double border = condition.difference().bound();
            confine(condition.column(), holds ? 1 : 0, holds ? 1 : 0);
            confine(
                    lifted.numberOf(condition.difference()),
                    holds ? Double.NEGATIVE_INFINITY : border + margins[i],
                    holds ? border - margins[i] : Double.POSITIVE_INFINITY);
        }
    }

    private void confine(int variable, double least, double most) {
        program.lower()[variable] = least;
        program.upper()[variable] = most;
    }

    private void flip(int[] kinks) {
        for (int kink : kinks) {
            sides.flip(kink);
        }
    }

    private Lifted.Face tight(int kink) {
        return sides.get(kink)
                ? lifted.switches.get(kink).second()
                : lifted.switches.get(kink).first();
    }

    private Lifted.Face loose(int kink) {
        return sides.get(kink)
                ? lifted.switches.get(kink).first()
                : lifted.switches.get(kink).second();
    }

    private Lifted.Condition condition(int kink) {
        return lifted.conditions.get(kink - lifted.switches.size());
    }

    private double slack(Lifted.Face face, double[] values) {
        return (values[lifted.numberOf(face)] - face.bound()) * (face.atLeast() ? 1 : -1);
    }

    /** The columns and then the rows. */
    private double[] valuesAt(double[] x) {
        double[] rows = new double[lower.length - x.length];
        program.evaluate(x, rows);
        double[] values = Arrays.copyOf(x, lower.length);
        System.arraycopy(rows, 0, values, x.length, rows.length);
        return values;
    }

    /** As written, so that a jump counts. */
    private double objectiveAt(Grg.Solution solution) {
        return new TermSizes(written.graph(), written.objective())
                .moveTo(column -> solution.values()[column])
                .value(written.objective());
    }
}

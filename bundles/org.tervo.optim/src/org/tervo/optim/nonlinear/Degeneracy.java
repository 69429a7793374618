package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Chooses among basic variables that all block a step at once, after Wolfe (1963): each is imagined a random way off
 * its bound. Exchanges then make progress in that imagined problem, and so do not wander.
 */
final class Degeneracy {
    /** A pivot may be this much smaller than the best. */
    private static final double SLOWEST = 1e-3;

    private final Iterate iterate;
    private final double[] gaps;
    private final SplittableRandom random = new SplittableRandom(1);
    private boolean begun;

    Degeneracy(Iterate iterate) {
        this.iterate = iterate;
        gaps = new double[iterate.phase.size];
    }

    void leaveVertex() {
        begun = false;
    }

    /** Takes the moves of all variables, and the fastest of those that are blocked. */
    int choose(double[] moves, int fastest) {
        double[] scales = iterate.at.scales;
        if (!begun) {
            Arrays.setAll(
                    gaps,
                    variable -> iterate.tableau.isBasic[variable] && !iterate.phase.isFixed(variable)
                            ? scales[variable] * (1 + random.nextDouble())
                            : 0);
            begun = true;
        }
        int chosen = fastest;
        double least = SLOWEST * Math.abs(moves[fastest]) / scales[fastest];
        for (int variable = 0; variable < gaps.length; variable++) {
            double speed = Math.abs(moves[variable]);
            if (speed > least * scales[variable]
                    && iterate.tableau.isBasic[variable]
                    && isBlocked(variable, moves[variable])
                    && gaps[variable] * Math.abs(moves[chosen]) < gaps[chosen] * speed) {
                chosen = variable;
            }
        }
        double step = gaps[chosen] / Math.abs(moves[chosen]);
        for (int variable = 0; variable < gaps.length; variable++) {
            double change = step * Math.abs(moves[variable]);
            if (change > 0) {
                gaps[variable] =
                        Math.max(0, gaps[variable] + (isBlocked(variable, moves[variable]) ? -change : change));
            }
        }
        return chosen;
    }

    boolean isBlocked(int variable, double move) {
        return iterate.phase.room(variable, iterate.point.z[variable], move) <= iterate.at.tolerances[variable];
    }
}

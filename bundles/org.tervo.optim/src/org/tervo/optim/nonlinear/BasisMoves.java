package org.tervo.optim.nonlinear;

import java.util.Arrays;
import org.tervo.math.ints.IntList;

/** Moves for a large program: the basic variables make up for them, as in a line search. */
final class BasisMoves implements FeasibleMoves {
    private final Iterate iterate;
    private final Phase phase;
    private final Point trial;
    private final double[] all;

    BasisMoves(Iterate iterate) {
        this.iterate = iterate;
        phase = iterate.phase;
        trial = iterate.newPoint();
        all = new double[phase.size];
    }

    @Override
    public int[] movable() {
        IntList found = new IntList();
        for (int variable = 0; variable < phase.size; variable++) {
            if (!iterate.tableau.isBasic[variable] && !phase.isFixed(variable)) {
                found.add(variable);
            }
        }
        return found.toArray();
    }

    @Override
    public double objectiveAfter(int[] variables, double[] moves) {
        Restoration restoration = iterate.restoration;
        iterate.tableau.keep();
        restoration.hasRelinearized();
        iterate.tableau.expand(variables, SearchDirection.projected(iterate, variables, moves, 1), all);
        trial.set(iterate.point);
        restoration.advance(trial.z, all, 1);
        double objective = restoration.restore(trial) ? trial.objective : Double.NaN;
        if (restoration.hasRelinearized()) {
            iterate.at.moveTo(iterate.point.z);
        }
        iterate.tableau.takeBack();
        return objective;
    }

    @Override
    public double[] reached() {
        return Arrays.copyOf(trial.z, phase.columns);
    }
}

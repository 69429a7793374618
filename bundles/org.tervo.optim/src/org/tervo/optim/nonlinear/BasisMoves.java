package org.tervo.optim.nonlinear;

import java.util.Arrays;
import org.tervo.math.ints.IntList;

/** Moves for a large program: the basic variables make up for them, as in a line search. */
final class BasisMoves implements FeasibleMoves {
    private final Iterate iterate;
    private final Aim aim;
    private final Point trial;
    private final double[] all;

    BasisMoves(Iterate iterate) {
        this.iterate = iterate;
        aim = iterate.aim;
        trial = iterate.newPoint();
        all = new double[aim.size];
    }

    @Override
    public int[] movable() {
        IntList found = new IntList();
        for (int variable = 0; variable < aim.size; variable++) {
            if (!iterate.tableau.isBasic[variable] && !aim.isFixed(variable)) {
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
        iterate.tableau.expand(variables, Direction.projected(iterate, variables, moves, 1), all);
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
        return Arrays.copyOf(trial.z, aim.columns);
    }
}

package org.tervo.optim.linear;

import java.util.Optional;
import org.tervo.optim.linear.LinearSolution.Outcome;
import org.tervo.optim.linear.LinearSolution.Standing;

/**
 * Iterative refinement (Gleixner, Steffy and Wolter, 2016). A solution may miss bounds or have reduced costs of the
 * wrong sign by less than the method's tolerance, and yet by much for a small part of the program. The program is then
 * moved so that the solution is its origin, and magnified until those errors are about 1. It has the same optimal
 * bases, conflicts and rays.
 */
final class Refinement {
    private Refinement() {}

    /** Empty if the solution of a scaled program has no error beyond rounding. */
    static Optional<LinearProgram> around(LinearProgram scaled, LinearSolution solution) {
        double[] values = solution.values();
        // Beside a ray, all that is still wanted is a feasible point.
        double[] cost = solution.outcome() == Outcome.UNBOUNDED
                ? new double[values.length]
                : solution.reducedCosts().clone();
        double[] lower = new double[values.length];
        double[] upper = new double[values.length];
        double primalError = 0;
        double dualError = 0;
        for (int i = 0; i < values.length; i++) {
            lower[i] = scaled.lower()[i] - values[i];
            upper[i] = scaled.upper()[i] - values[i];
            primalError = Math.max(primalError, Math.max(lower[i], -upper[i]));
            if (solution.basis().get(i) != Standing.BASIC && (cost[i] > 0 ? lower[i] < 0 : upper[i] > 0)) {
                dualError = Math.max(dualError, Math.abs(cost[i]));
            }
        }
        if (primalError == 0 && dualError == 0) {
            return Optional.empty();
        }
        magnify(lower, primalError);
        magnify(upper, primalError);
        magnify(cost, dualError);
        return Optional.of(new LinearProgram(scaled.matrix(), cost, lower, upper));
    }

    private static void magnify(double[] numbers, double error) {
        for (int i = 0; error > 0 && i < numbers.length; i++) {
            numbers[i] /= error;
        }
    }
}

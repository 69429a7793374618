package org.tervo.optim.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.tervo.optim.linear.LinearSolution.Outcome;

/**
 * Solves a linear program whose lower bounds do not exceed its upper ones, in any units. It scales the program, runs
 * both simplex methods, and refines their answer until only rounding is left.
 *
 * <p>The program is not overwritten. The outcome is a claim, with its duals, conflict or ray; {@link Certificates}
 * checks it apart from the method.
 */
public final class Simplex {
    private static final int MOST_REFINEMENTS = 6;
    private static final int MOST_RESCALINGS = 6;

    /**
     * How to solve.
     *
     * @param primalFirst whether the primal method is to do the work, once there is a feasible point
     * @param watcher is told the iterations now and then, and may throw to end the solve
     */
    public record Controls(boolean primalFirst, int mostIterations, IntConsumer watcher) {
        public static final Controls DEFAULT = new Controls(false, Integer.MAX_VALUE, iterations -> {});
    }

    private final LinearProgram program;
    private final Certificates certificates;
    private final IterationCounter counter;

    private Simplex(LinearProgram program, Controls controls) {
        this.program = program;
        certificates = new Certificates(program);
        counter = new IterationCounter(controls.mostIterations(), controls.watcher());
    }

    /**
     * Starts from a basis.
     *
     * @param start none, or that of a solution. Since then any numbers may have changed, and rows been appended
     */
    public static LinearSolution solve(LinearProgram program, List<LinearSolution.Standing> start, Controls controls) {
        Simplex simplex = new Simplex(program, controls);
        Scaling scaling = Scaling.of(program);
        LinearSolution solution = simplex.solve(scaling, start, controls.primalFirst());
        for (int i = 0; i < MOST_RESCALINGS && simplex.hasFalseProof(solution); i++) {
            scaling = scaling.renewed(program, solution);
            solution = simplex.solve(scaling, solution.basis(), controls.primalFirst());
        }
        return solution;
    }

    /** The methods overlook a pivot that is tiny in the scaled program. */
    private boolean hasFalseProof(LinearSolution solution) {
        return switch (solution.outcome()) {
            case INFEASIBLE -> !certificates.isConflict(solution.certificate());
            case UNBOUNDED -> !certificates.isRay(solution.certificate());
            default -> false;
        };
    }

    private LinearSolution solve(Scaling scaling, List<LinearSolution.Standing> start, boolean primalFirst) {
        LinearProgram scaled = scaling.apply(program);
        LinearSolution found = new Alternation(scaled, start, counter).solve(primalFirst);
        for (int round = 0; round < MOST_REFINEMENTS && hasPoint(found); round++) {
            Optional<LinearProgram> magnified = Refinement.around(scaled, found);
            if (magnified.isEmpty()) {
                break;
            }
            LinearSolution finer = new Alternation(magnified.get(), found.basis(), counter).solve(primalFirst);
            // Data that are rounded in their tenth digit should not make a program infeasible.
            if (finer.outcome() != Outcome.OPTIMAL && certificates.holdFor(scaling.undo(found))) {
                break;
            }
            LinearSolution claim = finer.outcome() == Outcome.OPTIMAL ? found : finer;
            found = new Alternation(scaled, finer.basis(), counter).atVertex(claim.outcome(), claim.certificate());
        }
        return scaling.undo(found);
    }

    private static boolean hasPoint(LinearSolution solution) {
        return solution.outcome() == Outcome.OPTIMAL || solution.outcome() == Outcome.UNBOUNDED;
    }
}

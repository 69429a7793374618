package org.tervo.solver.econometric.control.chow;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Loss;
import org.tervo.solver.econometric.control.problem.Numbering;
import org.tervo.solver.econometric.stacked.Slopes;
import org.tervo.solver.econometric.system.Frame;

/**
 * Inverts the Gauss-Newton Hessian in the instruments by Chow's recursion, in time linear in the horizon. Conjugate
 * gradients then need a few steps for hundreds of instrument values. Its factors serve for several iterations.
 */
public final class RiccatiPreconditioner {
    /** The recursion is dense in a period's states and instruments, and too dear beyond so many. */
    private static final int MOST_INPUTS = 300;
    /** Stale factors only cost conjugate gradients a few more steps. */
    private static final int ITERATIONS_SERVED = 4;

    private final ControlProblem problem;
    private final Frame frame;
    private final States states;
    private final boolean possible;
    private Optional<Riccati> factors = Optional.empty();
    private int[] factored = {};
    private int age;

    public RiccatiPreconditioner(ControlProblem problem, Frame frame) {
        this.problem = problem;
        this.frame = frame;
        Slopes slopes = problem.formulas().slopes;
        possible = problem.loss().isSumOfSquares()
                && problem.loss().terms.stream().anyMatch(Loss.Term::isSquare)
                && IntStream.range(0, slopes.first(problem.formulas().nodes.length))
                        .allMatch(derivative -> slopes.shift(derivative) <= 0);
        states = new States(problem.horizon(), problem.formulas());
    }

    /** Whether a recursion costs less than the matrix in all instruments would. */
    public boolean pays() {
        int inputs = 2 * states.size() + problem.horizon().instruments.size();
        Numbering numbering = problem.numbering();
        return possible && inputs <= Math.min(MOST_INPUTS, numbering.columns() - numbering.unknowns());
    }

    /**
     * The inverse over some variables in rising order, at the point that the frame holds; nothing unless all of them
     * are instruments.
     */
    public Optional<UnaryOperator<double[]>> over(int[] variables) {
        Numbering numbering = problem.numbering();
        if (!pays() || variables[0] < numbering.unknowns() || variables[variables.length - 1] >= numbering.columns()) {
            return Optional.empty();
        }
        if (++age >= ITERATIONS_SERVED || !Arrays.equals(variables, factored)) {
            age = 0;
            factored = variables.clone();
            try {
                factors = Optional.of(
                        Riccati.over(problem, states, column -> Arrays.binarySearch(variables, column) >= 0, frame));
            } catch (RunFailure singular) {
                factors = Optional.empty();
            }
        }
        return factors.map(riccati -> riccati::solve);
    }
}

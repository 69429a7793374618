package org.tervo.solver.econometric.control.chow;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tervo.math.ints.IntMap;
import org.tervo.math.sparse.MinimumDegree;
import org.tervo.math.sparse.SparseLu;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.math.sparse.SparsePattern;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.control.problem.ControlProblem;
import org.tervo.solver.econometric.control.problem.Formulas;
import org.tervo.solver.econometric.control.problem.Numbering;
import org.tervo.solver.econometric.stacked.Slopes;

/**
 * One period, linearised: its outputs as a function of its inputs, which are the instruments, the states and the
 * shocks. Chow's matrices A and C are dense, so they are never formed; their transposes are applied through the sparse
 * factors. Not thread-safe.
 */
final class LinearPeriod {
    /** The instruments that act in this period, by their numbers in the horizon. */
    final int[] instruments;

    final int inputs;
    private final States states;
    private final SparseLu lu;

    /** The derivatives of the equations by the inputs, a column for each input. */
    private final SparseMatrix byInputs;

    /** For each current output, its place among the unknowns, or else among the inputs. */
    private final int[] unknownOf;

    private final int[] inputOf;
    private final double[] work;

    /**
     * Takes the formulas' memory after an evaluation of the stage, and the add-factors that get shocks.
     *
     * @param free tells the problem's columns that may move among the instruments
     */
    LinearPeriod(
            ControlProblem problem,
            Formulas formulas,
            States states,
            int stage,
            double[] memory,
            int[] shocked,
            IntPredicate free) {
        this.states = states;
        Numbering numbering = problem.numbering();
        instruments = IntStream.range(0, numbering.ofInstruments.length)
                .filter(i -> numbering.ofInstruments[i][stage] != Numbering.ABSENT
                        && free.test(numbering.ofInstruments[i][stage]))
                .toArray();
        inputs = instruments.length + states.size() + shocked.length;
        IntMap instrumentAt = new IntMap();
        for (int i = 0; i < instruments.length; i++) {
            instrumentAt.put(problem.horizon().instruments.get(instruments[i]).series(), i);
        }
        IntMap shockAt = new IntMap();
        for (int i = 0; i < shocked.length; i++) {
            shockAt.put(shocked[i], instruments.length + states.size() + i);
        }
        IntUnaryOperator unknown = column -> numbering.column(stage, column) == Numbering.ABSENT
                        || numbering.column(stage, column) >= numbering.unknowns()
                ? States.NONE
                : numbering.column(stage, column) - numbering.starts[stage];
        SparseMatrix.Builder own = new SparseMatrix.Builder();
        SparseMatrix.Builder given = new SparseMatrix.Builder();
        Slopes slopes = formulas.slopes;
        for (int equation : numbering.equations[stage]) {
            for (int derivative = slopes.first(equation); derivative < slopes.first(equation + 1); derivative++) {
                int column = slopes.column(derivative);
                int lag = -slopes.shift(derivative);
                double value = slopes.value(memory, derivative);
                if (!Double.isFinite(value) && lag > 0 && numbering.column(stage - lag, column) == Numbering.ABSENT) {
                    // No policy moves that state, so its slope cannot matter.
                    continue;
                }

                if (lag == 0) {
                    add(own, unknown.applyAsInt(column), value);
                    add(given, instrumentAt.get(column), value);
                    add(given, shockAt.get(column), value);
                } else if (problem.horizon().moves(column)) {
                    add(given, instruments.length + states.state(column, lag), value);
                }
            }
            own.endColumn();
            given.endColumn();
        }
        work = new double[numbering.equations[stage].length];
        byInputs = given.build(inputs).transposed();
        // Built row by row, the block is stored as its transpose.
        lu = factor(
                own.build(work.length),
                byInputs,
                problem.horizon().over.label(problem.horizon().period(stage)));
        unknownOf = Arrays.stream(states.current).map(unknown).toArray();
        inputOf = Arrays.stream(states.current).map(instrumentAt::get).toArray();
    }

    /** The slopes by the inputs of a linear function of the outputs. */
    double[] pullBack(double[] byOutputs) {
        double[] slopes = new double[inputs];
        System.arraycopy(byOutputs, unknownOf.length, slopes, instruments.length, states.size());
        Arrays.fill(work, 0);
        for (int output = 0; output < unknownOf.length; output++) {
            if (unknownOf[output] != States.NONE) {
                work[unknownOf[output]] = byOutputs[output];
            } else if (inputOf[output] != States.NONE) {
                slopes[inputOf[output]] = byOutputs[output];
            }
        }
        lu.solve(work, work);
        for (int input = 0; input < inputs; input++) {
            slopes[input] -= byInputs.dot(input, work);
        }
        return slopes;
    }

    /** The next period's states, from the changes of the inputs. */
    double[] next(double[] changes) {
        Arrays.fill(work, 0);
        for (int input = 0; input < inputs; input++) {
            byInputs.addColumn(input, -changes[input], work);
        }
        lu.solveTransposed(work, work);
        double[] next = new double[states.size()];
        for (int state = 0; state < next.length; state++) {
            int output = states.source(state);
            if (output >= unknownOf.length) {
                next[state] = changes[instruments.length + output - unknownOf.length];
            } else if (unknownOf[output] != States.NONE) {
                next[state] = work[unknownOf[output]];
            } else if (inputOf[output] != States.NONE) {
                next[state] = changes[inputOf[output]];
            }
        }
        return next;
    }

    /** The slopes by the inputs of a quadratic form in the outputs. */
    double[][] pullBack(double[][] byOutputs) {
        double[][] half = Arrays.stream(byOutputs).map(this::pullBack).toArray(double[][]::new);
        double[][] whole = new double[inputs][];
        double[] column = new double[half.length];
        for (int input = 0; input < inputs; input++) {
            for (int output = 0; output < half.length; output++) {
                column[output] = half[output][input];
            }
            whole[input] = pullBack(column);
        }
        return whole;
    }

    private static void add(SparseMatrix.Builder matrix, int place, double value) {
        if (place != States.NONE) {
            matrix.add(place, value);
        }
    }

    private static SparseLu factor(SparseMatrix block, SparseMatrix byInputs, String period) {
        SparsePattern pattern = new SparsePattern(block.starts(), block.indices());
        SparseLu lu = new SparseLu(pattern, MinimumDegree.order(pattern), () -> {});
        if (!DoubleStream.concat(Arrays.stream(block.values()), Arrays.stream(byInputs.values()))
                        .allMatch(Double::isFinite)
                || !lu.factor(block.values())) {
            throw new RunFailure(
                    "In "
                            + period
                            + ", the equations cannot be linearised: a slope is not finite, or they"
                            + " do not settle their variables.",
                    null);
        }
        return lu;
    }
}

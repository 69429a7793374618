package org.tervo.optim.chance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tervo.math.normal.Vectors;
import org.tervo.optim.linear.LinearProgram;
import org.tervo.optim.linear.LinearSolution;
import org.tervo.optim.linear.Simplex;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;

/** Solves the programs without probabilities that the methods and their reports need. */
public record Subproblems(Runnable checkpoint) {
    /**
     * By the simplex method if it is linear, else by GRG from a start. Arrays run over the columns and then the rows.
     */
    Grg.Solution solve(NonlinearProgram program, boolean linear, double[] start) {
        int size = program.lower().length;
        if (IntStream.range(0, size).anyMatch(variable -> program.lower()[variable] > program.upper()[variable])) {
            return new Grg.Solution(Grg.Outcome.INFEASIBLE, new double[size], new double[size], 0);
        }
        if (!linear) {
            Grg.Controls usual = Grg.Controls.DEFAULT;
            Grg.Controls controls = new Grg.Controls(
                    usual.hessian(),
                    usual.mostDense(),
                    usual.tolerance(),
                    1000 + 20 * size,
                    usual.watcher(),
                    checkpoint);
            return new Grg(program, controls)
                    .solve(Arrays.copyOf(start, program.pattern().columns()));
        }
        LinearSolution solution =
                simplex(linearised(program, new double[program.pattern().columns()]), List.of());
        Grg.Outcome outcome =
                switch (solution.outcome()) {
                    case OPTIMAL -> Grg.Outcome.STATIONARY;
                    case INFEASIBLE -> Grg.Outcome.INFEASIBLE;
                    case UNBOUNDED -> Grg.Outcome.UNBOUNDED;
                    default -> Grg.Outcome.ITERATION_LIMIT;
                };
        return new Grg.Solution(
                outcome,
                solution.values(),
                outcome == Grg.Outcome.INFEASIBLE ? solution.certificate() : solution.reducedCosts(),
                solution.iterations());
    }

    /** The best plan in which every row of each block keeps that block's limit, in standard deviations. */
    public Grg.Solution withLimits(ChanceProgram program, double[] limits, double[] start) {
        Extended fixed = new Extended(program.base(), List.of(), false);
        for (int block = 0; block < limits.length; block++) {
            for (int column : program.blocks().get(block).limitColumns()) {
                fixed.lower()[column] = limits[block];
                fixed.upper()[column] = limits[block];
            }
        }
        return narrowed(fixed, solve(fixed, program.nonlinear().isEmpty(), start));
    }

    /**
     * The plan whose least limit is greatest, up to one that is enough. Every plan has such a limit, so only the
     * program's own rows can be in conflict.
     */
    public Grg.Solution widest(ChanceProgram program, double enough, double[] start) {
        List<Extended.Row> rows = program.blocks().stream()
                .flatMapToInt(block -> Arrays.stream(block.limitColumns()))
                .<Extended.Row>mapToObj(Limit::new)
                .toList();
        Extended raised = new Extended(program.base(), rows, true);
        raised.upper()[program.columns()] = enough + 1;
        return narrowed(
                raised, solve(raised, program.nonlinear().get(0, program.rows()).isEmpty(), start));
    }

    private record Limit(int column) implements Extended.Row {
        @Override
        public int[] columns() {
            return new int[] {column};
        }

        @Override
        public double value(double[] x) {
            return x[column];
        }

        @Override
        public double[] slopes(double[] x) {
            return new double[] {1};
        }
    }

    private static Grg.Solution narrowed(Extended program, Grg.Solution solution) {
        return new Grg.Solution(
                solution.outcome(),
                program.narrowed(solution.values()),
                program.narrowed(solution.reducedCosts()),
                solution.iterations());
    }

    LinearSolution simplex(LinearProgram program, List<LinearSolution.Standing> basis) {
        return Simplex.solve(
                program,
                basis,
                new Simplex.Controls(false, 10_000 + 50 * program.lower().length, iterations -> checkpoint.run()));
    }

    /** Its columns are the steps from the point. */
    static LinearProgram linearised(NonlinearProgram program, double[] x) {
        int columns = program.pattern().columns();
        double[] rows = new double[program.pattern().rows()];
        double[] gradient = new double[columns];
        double[] jacobian = new double[program.pattern().entries()];
        program.evaluate(x, rows);
        program.differentiate(x, gradient, jacobian);
        double[] values = DoubleStream.concat(Arrays.stream(x, 0, columns), Arrays.stream(rows))
                .toArray();
        return new LinearProgram(
                program.pattern().with(jacobian),
                gradient,
                Vectors.difference(program.lower(), values),
                Vectors.difference(program.upper(), values));
    }
}

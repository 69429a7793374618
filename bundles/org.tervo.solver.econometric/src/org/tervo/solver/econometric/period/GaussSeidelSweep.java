package org.tervo.solver.econometric.period;

import java.util.Arrays;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Isolation;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.solver.econometric.system.EquationSystem;

/** A block's equations each solved for its own variable: by formula, else by one Newton step. */
final class GaussSeidelSweep {
    private final int[] columns;
    private final int[] nodes;
    private final Program[] programs;
    private final int[] results;

    GaussSeidelSweep(EquationSystem system, Structure.Group group) {
        Graph graph = system.graph();
        columns = group.columns();
        nodes = new int[columns.length];
        programs = new Program[columns.length];
        results = new int[columns.length];
        for (int i = 0; i < columns.length; i++) {
            int column = columns[i];
            int residual = system.equation(group.equations()[i]).residual();
            nodes[i] = Isolation.solve(graph, residual, column).orElseGet(() -> {
                Gradient gradient = new Gradient(graph, residual, variable -> variable == column);
                return graph.subtract(
                        graph.variable(column),
                        graph.divide(residual, gradient.size() == 0 ? Graph.ZERO : gradient.derivative(0)));
            });
            ProgramBuilder builder = system.newProgram();
            results[i] = builder.compute(nodes[i]);
            programs[i] = builder.build();
        }
    }

    int node(int position) {
        return nodes[position];
    }

    Pass newPass() {
        return new Pass();
    }

    /** Working memory for one thread. */
    final class Pass {
        /**
         * A variable on its way to 0 never changes by a small share of itself, so it is measured against this share of
         * its largest value. With the usual tolerance, it is then followed down to the rounding error of that value.
         */
        private static final double FADED = 1e-6;

        private final double[] peaks = new double[columns.length];
        private final double[][] registers =
                Arrays.stream(programs).map(Program::newRegisters).toArray(double[][]::new);
        private int undefined;

        /**
         * Updates each variable in turn, and returns the largest relative change. One whose formula is undefined stays
         * as it is.
         */
        double run(double[] cells, int base, double damping) {
            double largest = 0;
            undefined = -1;
            for (int i = 0; i < columns.length; i++) {
                programs[i].stage(0).run(cells, base, registers[i]);
                double value = registers[i][results[i]];
                double old = cells[base + columns[i]];
                if (Double.isFinite(value)) {
                    cells[base + columns[i]] = damping == 1 ? value : old + damping * (value - old);
                    peaks[i] = Math.max(peaks[i], Math.abs(old));
                    if (value != old) {
                        double size = Math.max(Math.abs(value), FADED * peaks[i]);
                        largest = Math.max(largest, Math.abs(value - old) / size);
                    }
                } else if (undefined < 0) {
                    undefined = i;
                }
            }
            return largest;
        }

        /** Measures later changes without regard to the values so far. */
        void forgetPeaks() {
            Arrays.fill(peaks, 0);
        }

        /** The position of the first formula that was undefined in the last run, or -1. */
        int undefined() {
            return undefined;
        }
    }
}

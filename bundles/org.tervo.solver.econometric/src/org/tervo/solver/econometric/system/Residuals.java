package org.tervo.solver.econometric.system;

import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;

/** Evaluates the equations as they are written, apart from any method of solving them. */
public final class Residuals {
    private final Program program;
    private final int[] left;
    private final int[] right;
    private final int[] residual;
    private final int[] applies;

    Residuals(EquationSystem system) {
        ProgramBuilder builder = system.newProgram();
        left = new int[system.size()];
        right = new int[system.size()];
        residual = new int[system.size()];
        applies = new int[system.size()];
        for (int number = 0; number < system.size(); number++) {
            SystemEquation equation = system.equation(number);
            left[number] = builder.compute(equation.left());
            right[number] = builder.compute(equation.right());
            residual[number] = builder.compute(equation.residual());
            applies[number] = builder.compute(equation.applies());
        }
        program = builder.build();
    }

    /** Working memory for one thread. */
    public Reading newReading() {
        return new Reading();
    }

    /** Both sides of every equation in the period last evaluated. */
    public final class Reading {
        private final double[] registers = program.newRegisters();

        public void evaluate(Frame frame, int period) {
            program.stage(0).run(frame.cells(), frame.base(period), registers);
        }

        public double left(int equation) {
            return registers[left[equation]];
        }

        /** Without the add-factor. */
        public double right(int equation) {
            return registers[right[equation]];
        }

        public double residual(int equation) {
            return registers[residual[equation]];
        }

        public boolean applies(int equation) {
            return registers[applies[equation]] != 0;
        }
    }
}

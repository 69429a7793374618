package org.tervo.solver.econometric.system;

import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.math.program.Stage;

/** Evaluates a few nodes in one period after another. Not thread-safe. */
public final class NodeProgram {
    private final Stage stage;
    private final int[] results;
    private final double[] registers;

    public NodeProgram(EquationSystem system, int... nodes) {
        ProgramBuilder builder = system.newProgram();
        results = builder.compute(nodes);
        Program program = builder.build();
        stage = program.stage(0);
        registers = program.newRegisters();
    }

    /** Evaluates all nodes, and returns the value of the first. */
    public double evaluate(Frame frame, int period) {
        stage.run(frame.cells(), frame.base(period), registers);
        return value(0);
    }

    public double value(int node) {
        return registers[results[node]];
    }
}

package org.tervo.solver.econometric.stacked;

import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.tervo.math.expression.Gradient;
import org.tervo.math.ints.IntList;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Excerpt;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/**
 * The program for all residuals in one period, and for their exact derivatives by some columns at every lag and lead.
 */
public final class Slopes {
    private static final int RESIDUALS = 0;
    private static final int DERIVATIVES = 1;

    private final EquationSystem system;
    private final Program program;
    private final int[] formulas;
    private final int[] residuals;
    private final int[] starts;
    private final int[] variables;
    private final int[] nodes;
    private final int[] registers;

    public Slopes(EquationSystem system, IntPredicate columns) {
        this(system, system.residualNodes(), columns);
    }

    /** For any formulas in place of the residuals. */
    public Slopes(EquationSystem system, int[] formulas, IntPredicate columns) {
        this.system = system;
        this.formulas = formulas;
        synchronized (system.graph()) {
            IntList found = new IntList();
            IntList derivatives = new IntList();
            starts = new int[formulas.length + 1];
            ProgramBuilder builder = system.newProgram();
            residuals = builder.compute(formulas);
            for (int equation = 0; equation < formulas.length; equation++) {
                Gradient gradient = new Gradient(
                        system.graph(),
                        formulas[equation],
                        variable ->
                                columns.test(system.columns().columnOf(variable).id()));
                for (int i = 0; i < gradient.size(); i++) {
                    found.add(gradient.variable(i));
                    derivatives.add(gradient.derivative(i));
                }
                starts[equation + 1] = found.size();
            }
            variables = found.toArray();
            nodes = derivatives.toArray();
            builder.nextStage();
            registers = builder.compute(nodes);
            program = builder.build();
        }
    }

    /** By the endogenous columns and the given further ones. The usual case, with none, is made once. */
    static Slopes ofUnknowns(EquationSystem system, Set<Integer> freed) {
        Supplier<Slopes> make = () -> new Slopes(system, column -> column < system.size() || freed.contains(column));
        return freed.isEmpty() ? system.derived(Slopes.class, make) : make.get();
    }

    /** An equation's derivatives are numbered from this up to the next equation's first. */
    public int first(int equation) {
        return starts[equation];
    }

    public int column(int derivative) {
        return system.columns().columnOf(variables[derivative]).id();
    }

    public int shift(int derivative) {
        return system.columns().shiftOf(variables[derivative]);
    }

    public int node(int derivative) {
        return nodes[derivative];
    }

    public double[] newRegisters() {
        return program.newRegisters();
    }

    /** Overwrites the memory, which must come from {@link #newRegisters}. The frame is only read. */
    public void evaluate(Frame frame, int period, double[] memory, boolean withDerivatives) {
        program.stage(RESIDUALS).run(frame.cells(), frame.base(period), memory);
        if (withDerivatives) {
            program.stage(DERIVATIVES).run(frame.cells(), frame.base(period), memory);
        }
    }

    public double residual(double[] memory, int equation) {
        return memory[residuals[equation]];
    }

    public double value(double[] memory, int derivative) {
        return memory[registers[derivative]];
    }

    /** The same, but worked out afresh where it is 0 times infinity. */
    public double mendedValue(double[] memory, int derivative, Frame frame, int period) {
        double value = value(memory, derivative);
        if (!Double.isNaN(value)) {
            return value;
        }
        int formula = 0;
        while (starts[formula + 1] <= derivative) {
            formula++;
        }
        PeriodView view = new PeriodView(system, frame, period);
        return Excerpt.slope(view, formulas[formula], variables[derivative]);
    }
}

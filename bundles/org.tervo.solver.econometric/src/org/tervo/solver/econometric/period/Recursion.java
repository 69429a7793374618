package org.tervo.solver.econometric.period;

import java.util.Arrays;
import java.util.List;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.math.program.Stage;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.SystemEquation;

/**
 * Equations that each give their variable by a formula, in an order in which one pass solves them.
 */
final class Recursion implements Block {
    /** An equation solved for a column. */
    record Formula(int equation, int column, int node) {}

    private final EquationSystem system;
    private final List<Formula> formulas;
    private final int[] columns;
    private final Program program;

    Recursion(EquationSystem system, List<Formula> formulas) {
        this.system = system;
        this.formulas = formulas;
        columns = formulas.stream().mapToInt(Formula::column).toArray();
        ProgramBuilder builder = system.newProgram();
        formulas.forEach(formula -> builder.store(formula.column(), formula.node()));
        program = builder.build();
    }

    @Override
    public BlockSolver newSolver(Controls controls, Effort effort) {
        double[] registers = program.newRegisters();
        Stage stage = program.stage(0);
        return (frame, period) -> {
            int base = frame.base(period);
            stage.run(frame.cells(), base, registers);
            for (int i = 0; i < columns.length; i++) {
                if (!Double.isFinite(frame.cells()[base + columns[i]])) {
                    throw failure(formulas.get(i), new PeriodView(system, frame, period));
                }
            }
        };
    }

    /**
     * The fault lies in the equation as written, or else in undoing what it does to its variable.
     */
    private RunFailure failure(Formula formula, PeriodView view) {
        SystemEquation equation = system.equation(formula.equation());
        synchronized (system.graph()) {
            Evaluation evaluation = view.evaluate(formula.node());
            int origin = evaluation.origin(formula.node());
            String why =
                    Arrays.binarySearch(system.graph().under(equation.residual()), origin) >= 0
                            ? view.whyUndefined(formula.node())
                            : "has no single solution for "
                                    + system.columns().get(formula.column())
                                    + ": "
                                    + view.operation(evaluation, origin);
            return view.failure("equation " + equation.name() + " " + why, equation.element());
        }
    }
}

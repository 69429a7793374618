package org.tervo.solver.econometric.period;

import java.util.Arrays;
import java.util.List;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.math.program.Stage;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.SystemEquation;

/** Equations that each give their variable by a formula, in an order in which one pass solves them. */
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
    public BlockSolver newSolver(Tools tools, PeriodView first) {
        double[] registers = program.newRegisters();
        double[] data = new double[columns.length];
        Stage stage = program.stage(0);
        return view -> {
            double[] cells = view.frame().cells();
            int base = view.frame().base(view.period());
            for (int i = 0; i < columns.length; i++) {
                data[i] = cells[base + columns[i]];
            }
            stage.run(cells, base, registers);
            for (int i = 0; i < columns.length; i++) {
                if (!Double.isFinite(cells[base + columns[i]])) {
                    oneByOne(i, data, tools, view);
                    return;
                }
            }
        };
    }

    /** A formula may be 0/0 where its equation holds for any value, as s*x = 0 with s at 0. */
    private void oneByOne(int from, double[] data, Tools tools, PeriodView view) {
        Frame frame = view.frame();
        synchronized (system.graph()) {
            for (int i = from; i < columns.length; i++) {
                Formula formula = formulas.get(i);
                double value = view.evaluate(formula.node()).value(formula.node());
                if (Double.isFinite(value)) {
                    frame.set(view.period(), columns[i], value);
                    continue;
                }
                frame.set(view.period(), columns[i], data[i]);
                frame.set(view.period(), columns[i], frame.given(view.period(), columns[i]));
                if (!tools.check().termsOf(formula.equation(), view).holds(0) || Double.isInfinite(value)) {
                    throw failure(formula, view);
                }
                Column column = system.columns().get(columns[i]);
                String name = system.equation(formula.equation()).name();
                tools.effort()
                        .warn(
                                view.period(),
                                "equation " + name + " does not determine " + column + ", which keeps its data");
            }
        }
    }

    /** The fault lies in the equation as written, or else in undoing what it does to its variable. */
    private RunFailure failure(Formula formula, PeriodView view) {
        SystemEquation equation = system.equation(formula.equation());
        synchronized (system.graph()) {
            Evaluation evaluation = view.evaluate(formula.node());
            int origin = evaluation.origin(formula.node());
            String why = Arrays.binarySearch(system.graph().under(equation.residual()), origin) >= 0
                    ? view.whyUndefined(formula.node())
                    : "has no single solution for "
                            + system.columns().get(formula.column())
                            + ": "
                            + view.operation(evaluation, origin);
            return view.failure("equation " + equation.name() + " " + why, equation.element());
        }
    }
}

package org.tervo.solver.program.solve;

import org.tervo.math.expression.Graph;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;
import org.tervo.optim.piecewise.Formulation;
import org.tervo.optim.piecewise.GraphFormulas;
import org.tervo.solver.program.common.Report;
import org.tervo.translate.program.ExpandedProgram;

/** A program as the minimizer sees it: the objective to minimise, and no constant terms. */
record ProgramFormulation(Report report) implements Formulation {
    @Override
    public NonlinearProgram functions() {
        return report.functions();
    }

    @Override
    public GraphFormulas formulas() {
        ExpandedProgram program = report.program();
        Graph graph = program.graph();
        int[] rows = new int[program.lines().size()];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = withoutConstant(program.lines().get(row).formula());
        }
        int objective = withoutConstant(program.objective());
        return new GraphFormulas(
                graph, program.maximizes() ? graph.negate(objective) : objective, rows, report.lower(), report.upper());
    }

    @Override
    public boolean mayHaveConvexKinks() {
        return functions().hasKinks();
    }

    @Override
    public boolean isAtKink(Grg.Solution solution) {
        return formulas().isAtKink(solution, kink -> true);
    }

    private int withoutConstant(ExpandedProgram.Formula formula) {
        Graph graph = report.program().graph();
        return graph.subtract(formula.node(), graph.constant(formula.parts().constant()));
    }
}

package org.tervo.solver.program.solve;

import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.language.Places;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.results.RunResult;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.program.chance.ChanceMethod;
import org.tervo.solver.program.common.Conflicts;
import org.tervo.solver.program.common.PointExpectation;
import org.tervo.solver.program.common.Report;
import org.tervo.solver.program.common.SolveOptions;
import org.tervo.translate.program.ExpandedProgram;

/** The task {@code solve}. */
@Component
public final class ProgramSolver implements Solver {
    private static final Description DESCRIPTION = new Description(
            "program",
            "solve",
            ProgramPackage.Literals.PROGRAM_MODEL,
            "Finds the optimum of a linear, nonlinear or chance-constrained program.",
            SolveOptions.ALL);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        ExpandedProgram program = ExpandedProgram.of(request.constants(), request.run());
        PointExpectation.of(request.run(), program);
        request.options()
                .find(SolveOptions.METHOD)
                .ifPresent(method ->
                        checkChanceMethod(method, program, request.options().place(SolveOptions.METHOD)));
        if (request.options()
                .find(SolveOptions.METHOD)
                .filter(SolveOptions.SIMPLEX::equals)
                .isPresent()) {
            program.firstNonlinear()
                    .ifPresent(row -> diagnostics.error(
                            request.options().place(SolveOptions.METHOD),
                            "The simplex method needs a linear program, but "
                                    + row.getName()
                                    + " on "
                                    + Places.ofName(row).seenFrom(Places.ofName(request.run()))
                                    + " is not linear. Use method = grg."));
        }
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        ExpandedProgram program = ExpandedProgram.of(request.constants(), request.run());
        Report report = new Report(program);
        String method = request.options()
                .find(SolveOptions.METHOD)
                .orElse(
                        !program.events().isEmpty()
                                ? SolveOptions.QUASI_NEWTON
                                : program.firstNonlinear().isEmpty() ? SolveOptions.SIMPLEX : SolveOptions.GRG);
        report.result().setMethod(method);
        try {
            if (Conflicts.reportCrossedBounds(report)) {
                return report.result();
            }
            if (method.equals(SolveOptions.SIMPLEX)) {
                new LinearMethod(report, request.options(), progress).solve();
            } else if (!program.events().isEmpty()) {
                new ChanceMethod(report, request, progress).solve();
            } else {
                new NonlinearMethod(report, request.options(), progress).solve();
            }
            PointExpectation.testAll(request.run(), report);
        } catch (RunFailure failure) {
            failure.mark(report.result());
        }
        return report.result();
    }

    private static void checkChanceMethod(String method, ExpandedProgram program, Place place) {
        boolean forChance = method.equals(SolveOptions.QUASI_NEWTON) || method.equals(SolveOptions.FEASIBLE_DIRECTIONS);
        if (forChance == program.events().isEmpty()) {
            throw new InputException(
                    place,
                    forChance
                            ? method + " is for chance blocks, and this program has none. Use simplex or grg."
                            : method
                                    + " cannot solve the chance block "
                                    + program.events().get(0).name()
                                    + ". Use quasi_newton or feasible_directions.");
        }
        for (ExpandedProgram.Line line : program.lines()) {
            if (method.equals(SolveOptions.FEASIBLE_DIRECTIONS)
                    && !line.formula().parts().isLinear()
                    && line.lower() == line.upper()) {
                throw new InputException(
                        place,
                        "No straight step keeps the nonlinear equation "
                                + line.name()
                                + ". Use method = quasi_newton.");
            }
        }
    }
}

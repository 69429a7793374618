package org.tervo.solver.program;

import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.language.Places;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.results.RunResult;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.Statuses;
import org.tervo.translate.program.ExpandedProgram;

/** The task {@code solve}. */
@Component
public final class ProgramSolver implements Solver {
    private static final Description DESCRIPTION =
            new Description(
                    "program",
                    "solve",
                    ProgramPackage.Literals.PROGRAM_MODEL,
                    "Finds an optimum, by the simplex method or by generalised reduced gradients.",
                    SolveOptions.ALL);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        ExpandedProgram program = ExpandedProgram.of(request.constants(), request.run());
        PointExpectation.of(request.run(), program);
        if (request.options()
                .find(SolveOptions.METHOD)
                .filter(SolveOptions.SIMPLEX::equals)
                .isPresent()) {
            program.firstNonlinear()
                    .ifPresent(
                            row ->
                                    diagnostics.error(
                                            request.options().place(SolveOptions.METHOD),
                                            "The simplex method needs a linear program, but "
                                                    + row.getName()
                                                    + " on "
                                                    + Places.ofName(row)
                                                            .seenFrom(Places.ofName(request.run()))
                                                    + " is not linear. Use method = grg."));
        }
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        ExpandedProgram program = ExpandedProgram.of(request.constants(), request.run());
        Report report = new Report(program);
        String method =
                request.options()
                        .find(SolveOptions.METHOD)
                        .orElse(
                                program.firstNonlinear().isEmpty()
                                        ? SolveOptions.SIMPLEX
                                        : SolveOptions.GRG);
        report.result().setMethod(method);
        try {
            if (Conflicts.reportCrossedBounds(report)) {
                return report.result();
            }
            if (method.equals(SolveOptions.SIMPLEX)) {
                new LinearMethod(report, request.options(), progress).solve();
            } else {
                new NonlinearMethod(report, request.options(), progress).solve();
            }
            if (Statuses.reachedGoal(report.result().getStatus())) {
                PointExpectation.of(request.run(), program)
                        .forEach(
                                expectation ->
                                        report.result()
                                                .getExpectations()
                                                .add(expectation.test(program, report.point())));
            }
        } catch (RunFailure failure) {
            failure.mark(report.result());
        }
        return report.result();
    }
}

package org.tervo.sample;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.math.expression.Affine;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.solver.Annotations;
import org.tervo.solver.NamedExpectations;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;
import org.tervo.solver.option.SearchOptions;
import org.tervo.translate.program.ExpandedProgram;

/** The task {@code corners}: tries each corner of a program's bounds, and keeps the best that meets the constraints. */
@Component
public final class CornerSolver implements Solver {
    private static final int MOST_VARIABLES = 24;
    private static final OptionSpec<Double> SLACK = new OptionSpec<>(
            "slack", new OptionType.Real(0, 1), 1e-9, "By what share of its terms a corner may miss a constraint.");

    @Override
    public Description description() {
        return new Description(
                "corners",
                "corners",
                ProgramPackage.Literals.PROGRAM_MODEL,
                "Finds the best corner of the bounds.",
                List.of(SLACK));
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        ExpandedProgram program = ExpandedProgram.of(request.constants(), request.run());
        if (program.columns().size() > MOST_VARIABLES || !program.events().isEmpty()) {
            diagnostics.error(
                    Places.ofName(request.run()),
                    "corners takes at most " + MOST_VARIABLES + " variables, and no chance block.");
        }
        SearchOptions.requireBounded(program.columns());
        expectations(request, program);
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        ExpandedProgram program = ExpandedProgram.of(request.constants(), request.run());
        double slack = request.options().get(SLACK);
        double sense = program.maximizes() ? -1 : 1;
        int corners = 1 << program.columns().size();
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < corners; corner++) {
            progress.report((double) corner / corners, "trying corners");
            double[] point = point(program, corner);
            double[] values = program.evaluate(point);
            boolean feasible = true;
            for (int line = 0; line < program.lines().size(); line++) {
                feasible &= holds(program.lines().get(line), values[line], point, slack);
            }
            if (feasible && sense * values[program.lines().size()] < least) {
                least = sense * values[program.lines().size()];
                best = corner;
            }
        }
        if (best < 0) {
            throw new RunFailure("No corner meets the constraints.", null);
        }
        double[] point = point(program, best);
        RunResult result = ResultsFactory.eINSTANCE.createRunResult();
        result.getMeasures().add(Annotations.value("objective", null, sense * least));
        for (int column = 0; column < point.length; column++) {
            result.getValues().add(Annotations.value(program.name(column), program.source(column), point[column]));
        }
        result.setStatus(Status.BEST_FOUND);
        result.setMessage("The best of " + Words.count(corners, "corner") + ".");
        expectations(request, program).test(point, result);
        return result;
    }

    /** The slack is a share of the terms, so that the answer does not depend on their units. */
    private static boolean holds(ExpandedProgram.Line line, double value, double[] point, double slack) {
        Affine parts = line.formula().parts();
        double terms = Math.abs(value) + Math.abs(parts.constant());
        for (int i = 0; i < parts.variables().length; i++) {
            terms += Math.abs(parts.coefficients()[i] * point[parts.variables()[i]]);
        }
        double allowed = Double.isFinite(terms) ? slack * terms : 0;
        return value >= line.lower() - allowed && value <= line.upper() + allowed;
    }

    private static double[] point(ExpandedProgram program, int corner) {
        return IntStream.range(0, program.columns().size())
                .mapToDouble(column -> (corner >> column & 1) == 0
                        ? program.columns().get(column).lower()
                        : program.columns().get(column).upper())
                .toArray();
    }

    private static NamedExpectations expectations(Request request, ExpandedProgram program) {
        return new NamedExpectations(
                request,
                program.columns().stream().map(ExpandedProgram.Column::name).toList());
    }
}

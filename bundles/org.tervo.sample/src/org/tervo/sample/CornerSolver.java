package org.tervo.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.math.expression.Affine;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.model.results.Value;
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
    private static final int RANKED = 5;
    private static final OptionSpec<Double> SLACK = new OptionSpec<>(
            "slack", new OptionType.Real(0, 1), 1e-9, "By what share of its terms a corner may miss a constraint.");

    /** Its bits say which variables are at their upper bounds. The least cost is the best. */
    private record Corner(int bits, double cost) {}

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
        int feasibleCorners = 0;
        List<Corner> best = new ArrayList<>();
        for (int corner = 0; corner < corners; corner++) {
            progress.report((double) corner / corners, "trying corners");
            double[] point = point(program, corner);
            double[] values = program.evaluate(point);
            boolean feasible = true;
            for (int line = 0; line < program.lines().size(); line++) {
                feasible &= holds(program.lines().get(line), values[line], point, slack);
            }
            double cost = sense * values[program.lines().size()];
            if (feasible && cost < Double.POSITIVE_INFINITY) {
                feasibleCorners++;
                best.add(new Corner(corner, cost));
                best.sort(Comparator.comparingDouble(Corner::cost));
                best.subList(Math.min(RANKED, best.size()), best.size()).clear();
            }
        }
        if (best.isEmpty()) {
            throw new RunFailure("No corner meets the constraints.", null);
        }
        List<Value> ranking = new ArrayList<>();
        for (Corner corner : best) {
            ranking.add(Annotations.value(label(point(program, corner.bits())), null, sense * corner.cost()));
        }
        RunResult result = CornerResults.create(feasibleCorners, ranking);
        result.getMeasures()
                .add(Annotations.value("objective", null, sense * best.get(0).cost()));
        double[] point = point(program, best.get(0).bits());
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

    private static String label(double[] point) {
        return Arrays.stream(point).mapToObj(Numbers::exact).collect(Collectors.joining(", ", "(", ")"));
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

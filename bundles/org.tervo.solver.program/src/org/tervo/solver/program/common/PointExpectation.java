package org.tervo.solver.program.common;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.tervo.base.Numbers;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Run;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.ExpectationResult;
import org.tervo.model.results.Value;
import org.tervo.solver.NamedExpectations;
import org.tervo.solver.Statuses;
import org.tervo.translate.Bindings;
import org.tervo.translate.Conditions;
import org.tervo.translate.program.ExpandedProgram;

/** A condition that must hold at the solution. */
public record PointExpectation(Expectation source, int condition) {
    /** Translates a run's expectations, or throws an {@link InputException}. */
    public static List<PointExpectation> of(Run run, ExpandedProgram program) {
        return Expressions.within(run, Expectation.class).stream()
                .map(source -> new PointExpectation(
                        source, program.translator().node(Conditions.of(source), Bindings.NONE, 0)))
                .toList();
    }

    /** Tests a run's expectations at the point of its report, if it reached its goal. */
    public static void testAll(Run run, Report report) {
        if (!Statuses.reachedGoal(report.result().getStatus())) {
            return;
        }
        ExpandedProgram program = report.program();
        DoubleStream columns =
                Arrays.stream(report.point(), 0, program.columns().size());
        DoubleStream probabilities = report.result() instanceof ChanceResult chance
                ? chance.getProbabilities().stream().mapToDouble(Value::getValue)
                : DoubleStream.empty();
        double[] point = DoubleStream.concat(columns, probabilities).toArray();
        for (PointExpectation expectation : of(run, program)) {
            report.result().getExpectations().add(expectation.test(program, point));
        }
    }

    /** The point holds the columns, and then the probability of each chance block. */
    private ExpectationResult test(ExpandedProgram program, double[] point) {
        int columns = program.columns().size();
        IntFunction<String> names = variable -> variable < columns
                ? program.name(variable)
                : program.events().get(variable - columns).name();
        double objective = program.graph().evaluate(point, program.objective().node())[0];
        return NamedExpectations.outcome(
                source,
                program.graph(),
                condition,
                names,
                variable -> point[variable],
                List.of("the objective is " + Numbers.brief(objective)),
                variable -> equationsWith(variable, program));
    }

    private static int[] equationsWith(int variable, ExpandedProgram program) {
        return program.lines().stream()
                .filter(line -> line.lower() == line.upper())
                .mapToInt(line -> line.formula().node())
                .filter(node -> program.graph()
                        .dependents(other -> other == variable, node)
                        .contains(node))
                .toArray();
    }
}

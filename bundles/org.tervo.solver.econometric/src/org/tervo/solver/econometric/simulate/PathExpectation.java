package org.tervo.solver.econometric.simulate;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.data.PeriodRange;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Run;
import org.tervo.model.results.ExpectationResult;
import org.tervo.solver.Annotations;
import org.tervo.solver.RoundedCondition;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.translate.Conditions;
import org.tervo.translate.Periods;

/** A condition that must hold in each of some periods of a solution. */
public record PathExpectation(Expectation source, int condition, Optional<PeriodRange> periods) {
    /** Translates a run's expectations, or throws an {@link InputException}. */
    public static List<PathExpectation> of(Run run, EquationSystem system) {
        return Expressions.within(run, Expectation.class).stream()
                .map(source -> new PathExpectation(
                        source,
                        system.node(Conditions.of(source)),
                        Optional.ofNullable(source.getPeriods())
                                .map(written -> Periods.range(written, system.constants()))))
                .toList();
    }

    public ExpectationResult test(EquationSystem system, Frame solution, PeriodRange over) {
        PeriodRange range = periods.orElse(over);
        if (range.frequency() != over.frequency() || !over.contains(range)) {
            return Annotations.expectation(source, Optional.of("reaches outside the simulated periods " + over));
        }
        NodeProgram program = new NodeProgram(system, condition);
        RoundedCondition rounded =
                new RoundedCondition(system.graph(), condition, variable -> equationOf(variable, system));
        for (int period = range.first(); period <= range.last(); period++) {
            double truth = program.evaluate(solution, period);
            PeriodView view = new PeriodView(system, solution, period);
            if (Double.isNaN(truth)) {
                return Annotations.expectation(
                        source, Optional.of("in " + view.label() + " " + view.whyUndefined(condition)));
            }
            int base = solution.base(period);
            if (!rounded.holds(
                    variable -> solution.cells()[base + system.columns().slotOf(variable)])) {
                String values = view.valuesUnder(condition);
                return Annotations.expectation(
                        source,
                        Optional.of("fails"
                                + (readsSeries(system) ? " in " + view.label() : "")
                                + (values.isEmpty() ? "" : ", where " + values)
                                + rounded.nearMiss()));
            }
        }
        return Annotations.expectation(source, Optional.empty());
    }

    /** An endogenous variable of the current period has the number of its equation. */
    private static int[] equationOf(int variable, EquationSystem system) {
        return variable < system.size() ? new int[] {system.equation(variable).residual()} : new int[0];
    }

    private boolean readsSeries(EquationSystem system) {
        return IntStream.of(system.graph().variablesUnder(condition))
                .anyMatch(variable -> !EnumSet.of(Column.Role.COEFFICIENT, Column.Role.OBJECTIVE)
                        .contains(system.columns().columnOf(variable).role()));
    }
}

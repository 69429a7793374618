package org.tervo.solver.econometric.control.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.language.Places;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Constraint;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Objective;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.core.TimedStatement;
import org.tervo.model.econometric.Instrument;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.translate.Bindings;
import org.tervo.translate.Periods;

/**
 * The block of a run, translated: what may be moved, what is to be minimised, and within which limits. A node that is
 * missing is {@link #NONE}.
 */
public record Policy(
        EquationSystem system,
        List<InstrumentBounds> instrumentBounds,
        List<ObjectiveLine> objectives,
        List<Limit> limits) {
    public static final int NONE = -1;

    /** One instrument with the nodes of its bounds. */
    public record InstrumentBounds(Instrument source, Column column, int lower, int upper) {}

    /** One line of the objective. */
    public record ObjectiveLine(Objective source, int node) {}

    /** One constraint, as the nodes of its sides. */
    public record Limit(Constraint source, String name, int[] sides) {}

    /** Throws an {@link InputException} at the first fault. */
    public static Policy of(Run run, EquationSystem system) {
        List<InstrumentBounds> instrumentBounds = new ArrayList<>();
        List<ObjectiveLine> objectives = new ArrayList<>();
        List<Limit> limits = new ArrayList<>();
        for (Statement statement : run.getStatements()) {
            if (statement instanceof Instrument instrument) {
                for (Column named : instrument.getVariables().stream()
                        .flatMap(variable -> system.columnsOf(variable).stream())
                        .toList()) {
                    Column column = instrument.isAddFactor()
                            ? system.columns().get(system.columns().addFactorOf(named.id()))
                            : named;
                    instrumentBounds.add(new InstrumentBounds(
                            instrument,
                            column,
                            bound(system, instrument.getLower()),
                            bound(system, instrument.getUpper())));
                }
            } else if (statement instanceof Objective objective) {
                objectives.add(new ObjectiveLine(objective, system.node(objective.getValue())));
            } else if (statement instanceof Constraint constraint) {
                system.constants()
                        .sets()
                        .forEach(
                                constraint.getIndices(),
                                Bindings.NONE,
                                bindings -> limits.add(limit(system, constraint, bindings)));
            }
            if (statement instanceof TimedStatement timed && timed.getPeriods() != null) {
                Periods.range(timed.getPeriods(), system.constants());
            }
        }
        return new Policy(system, instrumentBounds, objectives, limits);
    }

    /** With another block's limits too, and with its objective if it has one. */
    public Policy and(Policy other) {
        return new Policy(
                system,
                instrumentBounds,
                other.objectives.isEmpty() ? objectives : other.objectives,
                Stream.concat(limits.stream(), other.limits.stream()).toList());
    }

    /** What the objective is multiplied by to make a loss. Lines of both senses make a loss between them. */
    public double sense() {
        return !objectives.isEmpty()
                        && objectives.stream().allMatch(line -> line.source().isMaximize())
                ? -1
                : 1;
    }

    /** The instruments' columns, each once. */
    public List<Column> instruments() {
        return instrumentBounds.stream()
                .map(InstrumentBounds::column)
                .distinct()
                .toList();
    }

    /** For a sentence; a whole family goes by its name. */
    public String instrumentNames() {
        return Words.all(instrumentBounds.stream()
                .flatMap(bounds -> bounds.source().getVariables().stream()
                        .map(variable -> (bounds.source().isAddFactor() ? "the add-factor of " : "")
                                + ExpressionPrinter.print(variable)))
                .distinct()
                .toList());
    }

    /** Which periods of a range a statement covers. */
    public IntPredicate covers(TimedStatement statement, PeriodRange over) {
        PeriodRange range =
                statement.getPeriods() == null ? over : Periods.range(statement.getPeriods(), system.constants());
        if (range.frequency() != over.frequency()) {
            throw new InputException(
                    Places.of(statement.getPeriods()),
                    "The periods " + range + " are not of the kind of the run's, " + over + ".");
        }
        return period -> range.contains(period) && over.contains(period);
    }

    /** A warning for each statement that names periods outside a range. */
    public List<String> overhangs(Run run, PeriodRange over) {
        return Expressions.within(run, TimedStatement.class).stream()
                .filter(statement -> !(statement instanceof Expectation)
                        && statement.getPeriods() != null
                        && !over.contains(Periods.range(statement.getPeriods(), system.constants())))
                .map(statement -> "'" + ModelPrinter.line(statement) + "' counts only within " + over + ".")
                .toList();
    }

    private static int bound(EquationSystem system, @Nullable Expression written) {
        return written == null ? NONE : system.node(written);
    }

    private static Limit limit(EquationSystem system, Constraint constraint, Bindings bindings) {
        Operation relation = (Operation) constraint.getCondition();
        String name = constraint.getLabel() == null
                ? ExpressionPrinter.print(relation).replace("==", "=")
                : constraint.getLabel();
        return new Limit(
                constraint,
                bindings.nameOf(name, constraint.getIndices()),
                relation.getOperands().stream()
                        .mapToInt(side -> system.node(side, bindings, 0))
                        .toArray());
    }
}

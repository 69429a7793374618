package org.tervo.solver.econometric.scenario;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.data.Frequency;
import org.tervo.data.PeriodRange;
import org.tervo.data.SeriesTable;
import org.tervo.language.Places;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Statement;
import org.tervo.model.core.TimedStatement;
import org.tervo.model.econometric.AddFactorFile;
import org.tervo.model.econometric.Assignment;
import org.tervo.model.econometric.Exogenize;
import org.tervo.model.econometric.Extension;
import org.tervo.model.econometric.ExtensionMethod;
import org.tervo.model.econometric.SteadyState;
import org.tervo.model.econometric.Target;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.translate.Bindings;
import org.tervo.translate.Constants;
import org.tervo.translate.Periods;

/** Translates the statements of a scenario. Faults are {@link InputException}s. */
final class StepTranslator {
    private final EquationSystem system;

    StepTranslator(EquationSystem system) {
        this.system = system;
    }

    Step translate(Statement statement) {
        if (statement instanceof AddFactorFile file) {
            SeriesTable table = system.constants().model().inputs().series(file);
            return new Step(file, Optional.of(table.periods()), new Step.AddFactors(table, addFactorsIn(table)));
        }
        if (statement instanceof Extension extension) {
            return extension(extension);
        }
        TimedStatement step = (TimedStatement) statement;
        return new Step(
                step,
                Optional.ofNullable(step.getPeriods()).map(periods -> Periods.range(periods, system.constants())),
                action(step));
    }

    private Step.Action action(TimedStatement step) {
        if (step instanceof Assignment assignment) {
            return new Step.Change(
                    columns(assignment.getVariable(), assignment.isAddFactor()),
                    assignment.getOperator(),
                    system.node(assignment.getValue()));
        }
        if (step instanceof Exogenize exogenize) {
            BitSet equations = new BitSet();
            exogenize.getVariables().forEach(variable -> columns(variable, false)
                    .forEach(column -> equations.set(column.id())));
            return new Step.Exogenizing(equations);
        }
        if (step instanceof Target target) {
            return new Step.Targeting(
                    single(target.getVariable(), false),
                    system.node(target.getValue()),
                    single(target.getInstrument(), target.isAddFactor()));
        }
        return step instanceof SteadyState ? new SteadyStateFill() : new Step.Tracking();
    }

    private Step extension(Extension extension) {
        Constants constants = system.constants();
        OptionalDouble amount = extension.getAmount() == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(constants.number(extension.getAmount(), Bindings.NONE));
        boolean seasonal = extension.getMethod() == ExtensionMethod.SEASONAL;
        if (seasonal
                && (amount.isEmpty()
                        ? constants
                                .model()
                                .data()
                                .periods()
                                .filter(data -> data.frequency() != Frequency.PLAIN)
                                .isEmpty()
                        : constants.whole(extension.getAmount(), Bindings.NONE) < 1)) {
            throw new InputException(Places.of(extension), "Say how many periods a cycle has, as in 'seasonal 4'.");
        }
        Optional<PeriodRange> last =
                Optional.ofNullable(extension.getLast()).map(period -> Periods.range(period, constants));
        return new Step(
                extension,
                last,
                new Extrapolation(
                        extension.getVariables().stream()
                                .flatMap(variable -> columns(variable, false).stream())
                                .toList(),
                        extension.getMethod(),
                        amount,
                        last.stream().mapToInt(PeriodRange::last).findFirst()));
    }

    private List<Column> columns(Reference variable, boolean addFactor) {
        return system.columnsOf(variable).stream()
                .map(column -> addFactor ? addFactorOf(column) : column)
                .toList();
    }

    private Column single(Reference variable, boolean addFactor) {
        List<Column> columns = columns(variable, addFactor);
        if (columns.size() != 1) {
            throw new InputException(
                    Places.of(variable), "Name one member of " + variable.getName() + " here, with its indices.");
        }
        return columns.get(0);
    }

    private Column addFactorOf(Column endogenous) {
        return system.columns().get(system.columns().addFactorOf(endogenous.id()));
    }

    private List<Column> addFactorsIn(SeriesTable table) {
        List<Column> columns = new ArrayList<>();
        for (String name : table.names()) {
            Optional<Column> column =
                    system.columns().named(name).filter(found -> found.role() == Column.Role.ENDOGENOUS);
            if (column.isEmpty()) {
                throw new InputException(Spelling.unknown(
                        table.place(name),
                        "The model has no equation '" + name + "' for this add-factor.",
                        name,
                        system.namesOf(IntStream.range(0, system.size()).toArray())));
            }
            table.overlay(name, table.periods(), new double[table.periods().size()]);
            columns.add(addFactorOf(column.get()));
        }
        return columns;
    }
}

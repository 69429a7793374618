package org.tervo.formats.dynare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.InputException;
import org.tervo.formats.Foreign;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Option;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.Assignment;
import org.tervo.model.econometric.AssignmentOperator;
import org.tervo.model.econometric.EconometricFactory;
import org.tervo.model.econometric.Scenario;
import org.tervo.model.econometric.SteadyState;

/**
 * What a file does before it simulates, in order, and the scenario that does the same. A parameter
 * that changes on the way becomes an exogenous series, so that each step sees the value it has by
 * then.
 */
final class ModScript {
    private static final EconometricFactory MAKE = EconometricFactory.eINSTANCE;

    /** The past ends with period 0. */
    enum Extent {
        ALL,
        PAST,
        FUTURE
    }

    /** An assignment, or without a name the solving of a steady state. */
    private record Event(Token name, Expression value, Extent extent, boolean topLevel) {}

    /** A simulation, with the steps and the shocks up to it. */
    private record Simulation(Token at, int periods, List<Event> events, List<Assignment> shocks) {}

    private final ModNames names;
    private final List<Event> events = new ArrayList<>();
    private final List<Event> steadyModel = new ArrayList<>();
    private final List<Event> history = new ArrayList<>();
    private final List<Assignment> shocks = new ArrayList<>();
    private final List<Simulation> simulations = new ArrayList<>();
    private Extent extent = Extent.ALL;
    private boolean atRest;

    ModScript(ModNames names) {
        this.names = names;
    }

    void assignConstant(Tokens tokens, Token name, Expression value) {
        if (shocks.stream()
                .flatMap(shock -> Expressions.within(shock.getValue(), Reference.class).stream())
                .anyMatch(use -> use.getName().equals(name.text()))) {
            throw new InputException(
                    tokens.place(name),
                    name.text()
                            + " changes after a shock has used it, which is not supported. Give the"
                            + " new value another name.");
        }
        events.add(new Event(name, value, Extent.ALL, true));
        atRest = false;
    }

    /** Begins an initval or an endval block. */
    void beginValues(boolean terminal) {
        extent = terminal ? Extent.FUTURE : Extent.ALL;
        atRest = false;
    }

    void assignVariable(Token name, Expression value) {
        events.add(new Event(name, value, extent, false));
    }

    void addToSteadyModel(Token name, Expression value) {
        steadyModel.add(new Event(name, value, Extent.ALL, false));
    }

    /** What a histval block does not name is 0. */
    void beginHistory(Token at) {
        names.all(ModNames.Kind.ENDOGENOUS, ModNames.Kind.EXOGENOUS)
                .forEach(
                        variable ->
                                history.add(
                                        new Event(
                                                renamed(at, variable.name().text()),
                                                Expressions.number(0),
                                                Extent.PAST,
                                                false)));
    }

    /** Variables in the value mean their steady values, which period 1 holds. */
    void assignHistory(Token name, int period, Expression value) {
        Assignment step = assignment(name, value, number(period));
        for (Reference use : Expressions.within(step.getValue(), Reference.class)) {
            if (names.isVariable(use.getName())) {
                EcoreUtil.replace(
                        use, Expressions.shift(Expressions.reference(use.getName()), 1 - period));
            }
        }
        names.shiftOf("", period - 1);
        shocks.add(0, step);
    }

    void shock(Token name, int first, int last, Expression value, boolean multiplies) {
        Assignment step =
                assignment(
                        name,
                        value,
                        first == last
                                ? number(first)
                                : Expressions.range(number(first), number(last)));
        step.setOperator(multiplies ? AssignmentOperator.MULTIPLY : AssignmentOperator.SET);
        shocks.add(step);
    }

    void forgetShocks() {
        shocks.removeIf(step -> Expressions.literalValue(step.getPeriods()).orElse(1) > 0);
    }

    void steady(Token at, boolean checked) {
        steadyModel.forEach(
                line -> events.add(new Event(line.name(), line.value(), extent, false)));
        if (checked || steadyModel.isEmpty()) {
            events.add(new Event(renamed(at, ""), Expressions.number(0), extent, false));
        }
        atRest = true;
    }

    /** As in Dynare, a steady-state model has its say even without a steady command. */
    void simulate(Tokens tokens, Token at, int periods) {
        if (!history.isEmpty() && extent == Extent.FUTURE) {
            throw new InputException(
                    tokens.place(at), "histval and endval cannot be used together.");
        }
        if (!atRest && !steadyModel.isEmpty()) {
            steady(at, true);
        }
        simulations.add(
                new Simulation(
                        at,
                        periods,
                        Stream.concat(events.stream(), history.stream()).toList(),
                        List.copyOf(shocks)));
    }

    /** A file that only solves its steady state gets a run of one period that shows it. */
    void finish(Token at) {
        if (simulations.isEmpty() && atRest && extent == Extent.ALL) {
            simulations.add(new Simulation(at, 1, List.copyOf(events), List.of()));
        }
    }

    /** The parameters that keep one value, with that value. */
    Map<String, Expression> constants() {
        Map<String, Long> counts =
                Stream.concat(events.stream(), steadyModel.stream())
                        .collect(
                                Collectors.groupingBy(
                                        event -> event.name().text(), Collectors.counting()));
        Map<String, Expression> constants = new LinkedHashMap<>();
        for (Event event : events) {
            if (event.topLevel()
                    && counts.getOrDefault(event.name().text(), 0L) == 1
                    && Expressions.within(event.value(), Reference.class).stream()
                            .allMatch(use -> constants.containsKey(use.getName()))) {
                constants.put(event.name().text(), event.value());
            }
        }
        return constants;
    }

    boolean assigns(String name) {
        return Stream.concat(events.stream(), steadyModel.stream())
                .anyMatch(event -> event.name().text().equals(name));
    }

    /** The scenarios, then their runs. */
    List<Statement> statements() {
        Set<String> constants = constants().keySet();
        List<Statement> scenarios = new ArrayList<>();
        List<Statement> runs = new ArrayList<>();
        for (Simulation simulation : simulations) {
            String name = "main" + (runs.isEmpty() ? "" : runs.size() + 1);
            Scenario scenario = MAKE.createScenario();
            scenario.setName(name);
            addSteps(scenario.getSteps(), simulation, constants);
            Run run = CoreFactory.eINSTANCE.createRun();
            run.setName(name);
            run.setTask("simulate");
            run.getOptions()
                    .addAll(
                            List.of(
                                    option("scenario", Expressions.reference(name)),
                                    option(
                                            "over",
                                            Expressions.range(
                                                    number(1), number(simulation.periods())))));
            run.setTaskOffset(simulation.at().offset());
            Stream.of(scenario, run)
                    .forEach(
                            made ->
                                    Foreign.placedAt(
                                                    made,
                                                    simulation.at().offset(),
                                                    simulation.at().length())
                                            .setNameOffset(simulation.at().offset()));
            scenarios.add(scenario);
            runs.add(run);
        }
        scenarios.addAll(runs);
        return scenarios;
    }

    private void addSteps(List<Statement> steps, Simulation simulation, Set<String> constants) {
        Token at = simulation.at();
        Function<Extent, Expression> periods =
                where ->
                        Expressions.range(
                                number(
                                        where == Extent.FUTURE
                                                ? 1
                                                : 1 - Math.max(1, names.longestLag())),
                                number(
                                        where == Extent.PAST
                                                ? 0
                                                : simulation.periods()
                                                        + Math.max(1, names.longestLead())));
        Set<String> given =
                simulation.events().stream()
                        .takeWhile(event -> !event.name().text().isEmpty())
                        .filter(event -> event.extent() == Extent.ALL)
                        .map(event -> event.name().text())
                        .collect(Collectors.toSet());
        names.all(ModNames.Kind.ENDOGENOUS).stream()
                .filter(variable -> !given.contains(variable.name().text()))
                .forEach(
                        variable ->
                                steps.add(
                                        assignment(
                                                variable.name(),
                                                number(0),
                                                periods.apply(Extent.ALL))));
        for (Event event : simulation.events()) {
            if (event.name().text().isEmpty()) {
                SteadyState steady = MAKE.createSteadyState();
                steady.setPeriods(periods.apply(event.extent()));
                names.staticSwitch()
                        .ifPresent(
                                name ->
                                        steps.add(
                                                assignment(
                                                        renamed(at, name),
                                                        number(1),
                                                        periods.apply(Extent.ALL))));
                steps.add(Foreign.placedAt(steady, event.name().offset(), event.name().length()));
                names.staticSwitch()
                        .ifPresent(
                                name ->
                                        steps.add(
                                                assignment(
                                                        renamed(at, name),
                                                        number(0),
                                                        periods.apply(Extent.ALL))));
            } else if (!constants.contains(event.name().text())) {
                steps.add(assignment(event.name(), event.value(), periods.apply(event.extent())));
            }
        }
        names.steadyValues()
                .forEach(
                        (variable, series) ->
                                steps.add(
                                        assignment(
                                                renamed(at, series),
                                                Expressions.reference(variable),
                                                periods.apply(Extent.FUTURE))));
        steps.addAll(EcoreUtil.copyAll(simulation.shocks()));
    }

    private static Assignment assignment(Token name, Expression value, Expression periods) {
        Assignment step = MAKE.createAssignment();
        step.setVariable(Expressions.reference(name.text()));
        step.setValue(EcoreUtil.copy(value));
        step.setPeriods(periods);
        return Foreign.placedAt(step, name.offset(), name.length());
    }

    private static Option option(String name, Expression value) {
        Option option = CoreFactory.eINSTANCE.createOption();
        option.setName(name);
        option.setValue(value);
        return option;
    }

    private static Expression number(int value) {
        return value < 0
                ? Expressions.negation(Expressions.number(-value))
                : Expressions.number(value);
    }

    private static Token renamed(Token at, String name) {
        return new Token(Token.Kind.WORD, name, at.offset(), at.length(), false);
    }
}

package org.tervo.formats.dynare;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tervo.formats.Foreign;
import org.tervo.formats.dynare.ModStep.Assign;
import org.tervo.formats.dynare.ModStep.Origin;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Option;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.Scenario;

/** A scenario and a run for each simulation of a file, from the steps that bear on it. */
final class ModRuns {
    private final ModNames names;
    private final ModNotes notes;
    private final Set<String> constants;
    private final List<Statement> scenarios = new ArrayList<>();
    private final List<Statement> runs = new ArrayList<>();

    ModRuns(ModNames names, ModNotes notes, Set<String> constants) {
        this.names = names;
        this.notes = notes;
        this.constants = constants;
    }

    /** The scenarios, then their runs. Each solve step must come after a setup step. */
    List<Statement> of(List<ModStep> steps, Token model) {
        int setup = -1;
        int solved = -1;
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) instanceof ModStep.Setup) {
                setup = i;
            } else if (steps.get(i) instanceof ModStep.Solve solve) {
                List<ModStep> inForce = new ArrayList<>(steps.subList(0, setup));
                inForce.addAll(inForceAfterSetup(steps.subList(setup, i)));
                add(solve.at(), ((ModStep.Setup) steps.get(setup)).periods(), inForce);
                solved = i;
            }
        }
        if (solved < 0 && endsAtRest(steps)) {
            add(
                    model,
                    1,
                    steps.stream()
                            .filter(step -> step instanceof Assign || step instanceof ModStep.Steady)
                            .toList());
        } else if (solved >= 0) {
            steps.subList(solved + 1, steps.size()).stream()
                    .findFirst()
                    .ifPresent(step -> notes.passOver("what follows the last simulation", step.at()));
        }
        scenarios.addAll(runs);
        return scenarios;
    }

    /** A file that only solves its steady state gets a run of one period that shows it. */
    private static boolean endsAtRest(List<ModStep> steps) {
        boolean atRest = false;
        for (ModStep step : steps) {
            if (step instanceof ModStep.EndValues) {
                return false;
            }
            if (step instanceof Assign assign) {
                atRest = assign.origin() == Origin.STEADY_MODEL || atRest && assign.origin() == Origin.KEPT;
            }
            atRest |= step instanceof ModStep.Steady;
        }
        return atRest;
    }

    /** The setup has fixed the paths, but the solver reads the parameters as they then are. */
    private List<ModStep> inForceAfterSetup(List<ModStep> steps) {
        List<ModStep> inForce = new ArrayList<>();
        boolean valuesMoved = false;
        for (ModStep step : steps) {
            boolean movesValues = step instanceof ModStep.Steady
                    || step instanceof Assign assign
                            && (assign.origin() == Origin.BLOCK || assign.origin() == Origin.STEADY_MODEL);
            if (movesValues) {
                refuseNewSteadyState(step);
                if (!valuesMoved) {
                    warnOfLateness(step);
                }
                valuesMoved = true;
            } else if (step instanceof Assign assign && assign.origin() != Origin.KEPT) {
                if (valuesMoved) {
                    refuseMovedVariables(assign);
                }
                inForce.add(step);
            } else if (step instanceof ModStep.Shocks || step instanceof ModStep.History) {
                warnOfLateness(step);
            }
        }
        return inForce;
    }

    private void refuseNewSteadyState(ModStep step) {
        if (!names.steadyValues().isEmpty()
                || step instanceof Assign && names.isParameter(step.at().text())) {
            throw notes.fault(
                    step.at(),
                    "This changes the steady state between perfect_foresight_setup and the solver, which is not"
                            + " supported. Put perfect_foresight_setup after it.");
        }
    }

    private void refuseMovedVariables(Assign assign) {
        if (ModScript.namesIn(assign.value()).stream().anyMatch(names::isVariable)) {
            throw notes.fault(
                    assign.at(),
                    "This reads a variable that has changed since perfect_foresight_setup, which is not supported."
                            + " Put perfect_foresight_setup after it.");
        }
    }

    private void warnOfLateness(ModStep step) {
        notes.warn(
                step.at(),
                "This comes after perfect_foresight_setup, so as in Dynare it has no effect until"
                        + " the next setup. Move it above the setup if the solver should see it.");
    }

    private void add(Token at, int periods, List<ModStep> steps) {
        String name = "main" + (runs.isEmpty() ? "" : runs.size() + 1);
        Scenario scenario = new ModScenario(names, notes, at, periods).of(steps, constants);
        scenario.setName(name);
        Run run = CoreFactory.eINSTANCE.createRun();
        run.setName(name);
        run.setTask("simulate");
        run.getOptions().add(option("scenario", Expressions.reference(name)));
        run.getOptions().add(option("over", Expressions.range(Expressions.number(1), Expressions.number(periods))));
        run.setTaskOffset(at.offset());
        Foreign.placedAt(scenario, at.offset(), at.length()).setNameOffset(at.offset());
        Foreign.placedAt(run, at.offset(), at.length()).setNameOffset(at.offset());
        scenarios.add(scenario);
        runs.add(run);
    }

    private static Option option(String name, Expression value) {
        Option option = CoreFactory.eINSTANCE.createOption();
        option.setName(name);
        option.setValue(value);
        return option;
    }
}

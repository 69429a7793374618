package org.tervo.formats.dynare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.tervo.base.InputException;
import org.tervo.formats.dynare.ModStep.Assign;
import org.tervo.formats.dynare.ModStep.Dated;
import org.tervo.formats.dynare.ModStep.Origin;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Token;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Reference;

/**
 * The steps of a file in the order in which Dynare takes them. A parameter that changes on the way becomes an exogenous
 * series, so that each step sees the value it has by then.
 */
final class ModScript {
    private final ModNames names;
    private final ModNotes notes;
    private final List<ModStep> written = new ArrayList<>();
    private final List<Assign> steadyModel = new ArrayList<>();

    ModScript(ModNames names, ModNotes notes) {
        this.names = names;
        this.notes = notes;
    }

    void add(ModStep step) {
        written.add(step);
    }

    /** Dynare compiles this block beforehand, so its place in the file does not matter. */
    void addToSteadyModel(Token name, Expression value) {
        steadyModel.add(new Assign(name, value, Origin.STEADY_MODEL));
    }

    boolean hasSteadyModel() {
        return !steadyModel.isEmpty();
    }

    /** How many statements assign to each name. */
    Map<String, Integer> assignments() {
        Map<String, Integer> counts = new HashMap<>();
        steadyModel.forEach(line -> counts.merge(line.at().text(), 1, Integer::sum));
        for (ModStep step : written) {
            if (step instanceof Assign) {
                counts.merge(step.at().text(), 1, Integer::sum);
            }
        }
        return counts;
    }

    /** The parameters and MATLAB scalars that keep one value, with that value. */
    Map<String, Expression> constants() {
        Map<String, Integer> counts = assignments();
        Map<String, Expression> constants = new LinkedHashMap<>();
        for (ModStep step : written) {
            if (step instanceof Assign assign
                    && assign.origin() != Origin.BLOCK
                    && counts.getOrDefault(assign.at().text(), 0) == 1
                    && constants.keySet().containsAll(namesIn(assign.value()))) {
                constants.put(assign.at().text(), assign.value());
            }
        }
        return constants;
    }

    /**
     * The steps, with the steady-state model written out wherever Dynare evaluates it, and with a series for each size
     * of a shock that later steps could change. A steady step that is left stands for solving or checking. Call it
     * once, when the whole file has been read.
     */
    List<ModStep> expanded() {
        Set<String> constants = constants().keySet();
        boolean repeatable = isRepeatable();
        List<ModStep> steps = new ArrayList<>();
        boolean atRest = false;
        for (int i = 0; i < written.size(); i++) {
            ModStep step = written.get(i);
            if (step instanceof ModStep.Steady steady) {
                if (!atRest) {
                    steps.addAll(evaluation(steady));
                }
                atRest = repeatable;
            } else if (step instanceof ModStep.Setup setup) {
                if (!atRest && hasSteadyModel()) {
                    atRest = !addSetupEvaluation(setup, steps) && repeatable;
                }
                steps.add(setup);
            } else if (step instanceof ModStep.Residuals) {
                if (!atRest && !(repeatable && isSteadyAt(i + 1))) {
                    addResidEvaluation(step.at(), steps);
                }
            } else if (step instanceof ModStep.Shocks shocks) {
                steps.add(withSizesKept(shocks, constants, steps));
            } else {
                steps.add(step);
                atRest &= !(step instanceof Assign);
            }
        }
        requireValuesInMatlab(steps);
        return steps;
    }

    static Set<String> namesIn(Expression value) {
        Set<String> found = new HashSet<>();
        Expressions.within(value, Reference.class).forEach(use -> found.add(use.getName()));
        return found;
    }

    private boolean isSteadyAt(int position) {
        return position < written.size() && written.get(position) instanceof ModStep.Steady;
    }

    private List<ModStep> evaluation(ModStep.Steady steady) {
        List<ModStep> steps = new ArrayList<>(steadyModel);
        if (steady.checked() || !hasSteadyModel()) {
            steps.add(steady);
        }
        return steps;
    }

    /**
     * The setup of Dynare 5 takes the variables from the steady-state model, but not the parameters. One that has no
     * value yet is taken here. Returns whether any is put back.
     */
    private boolean addSetupEvaluation(ModStep.Setup setup, List<ModStep> steps) {
        Set<String> given = new HashSet<>();
        steps.stream()
                .filter(Assign.class::isInstance)
                .forEach(step -> given.add(step.at().text()));
        List<String> parameters = setBySteadyModel(name -> names.isParameter(name) && given.contains(name));
        addKeeping(parameters, evaluation(new ModStep.Steady(setup.at(), setup.checked())), setup.at(), steps);
        return !parameters.isEmpty();
    }

    /** The resid command does the opposite: it takes the parameters, but not the variables. */
    private void addResidEvaluation(Token at, List<ModStep> steps) {
        if (!setBySteadyModel(names::isParameter).isEmpty()) {
            addKeeping(setBySteadyModel(names::isVariable), new ArrayList<>(steadyModel), at, steps);
        }
    }

    private List<String> setBySteadyModel(Predicate<String> wanted) {
        return steadyModel.stream()
                .map(line -> line.at().text())
                .filter(wanted)
                .distinct()
                .toList();
    }

    /** Adds an evaluation after which some names have the values that they had before it. */
    private void addKeeping(List<String> kept, List<ModStep> evaluation, Token at, List<ModStep> steps) {
        for (String name : kept) {
            Token copy = names.addSeries(at, name + "_before", name + " before the steady-state model is evaluated.");
            steps.add(new Assign(copy, Expressions.reference(name), Origin.KEPT));
            evaluation.add(new Assign(ModNames.renamed(at, name), Expressions.reference(copy.text()), Origin.RESTORED));
        }
        steps.addAll(evaluation);
    }

    /** A second evaluation changes nothing, unless a line reads what it or a later one sets. */
    private boolean isRepeatable() {
        Set<String> set = new HashSet<>();
        Set<String> inputs = new HashSet<>();
        for (Assign line : steadyModel) {
            Set<String> read = namesIn(line.value());
            read.removeAll(set);
            inputs.addAll(read);
            set.add(line.at().text());
        }
        return inputs.stream().noneMatch(set::contains);
    }

    private ModStep withSizesKept(ModStep.Shocks shocks, Set<String> constants, List<ModStep> steps) {
        List<Dated> values = new ArrayList<>();
        for (Dated shock : shocks.values()) {
            Expression size = shock.value();
            if (!constants.containsAll(namesIn(size))) {
                String variable = shock.name().text();
                Token kept =
                        names.addSeries(shock.name(), variable + "_shock", "The size of a shock to " + variable + ".");
                steps.add(new Assign(kept, size, Origin.KEPT));
                size = Expressions.reference(kept.text());
            }
            values.add(new Dated(shock.name(), shock.first(), shock.last(), size));
        }
        return new ModStep.Shocks(shocks.at(), values, shocks.multiply(), shocks.overwrite());
    }

    /**
     * MATLAB has no variables of the model, and its copy of a parameter follows only plain assignments. A scalar that
     * it computes from anything else is refused before a simulation.
     */
    private void requireValuesInMatlab(List<ModStep> steps) {
        Set<String> unknown = new HashSet<>(names.declaredVariables());
        List<InputException> faults = new ArrayList<>();
        for (ModStep step : steps) {
            String name = step.at().text();
            Origin origin = step instanceof Assign assign ? assign.origin() : Origin.KEPT;
            if (origin == Origin.PARAMETER) {
                unknown.remove(name);
            } else if (origin == Origin.STEADY_MODEL || step instanceof ModStep.ChangeCopy) {
                unknown.add(name);
            } else if (step instanceof Assign assign && origin == Origin.MATLAB && names.isUsed(name)) {
                namesIn(assign.value()).stream()
                        .filter(unknown::contains)
                        .forEach(read -> faults.add(notInMatlab(step.at(), read)));
            } else if (step instanceof ModStep.Solve && !faults.isEmpty()) {
                throw faults.get(0);
            }
        }
    }

    private InputException notInMatlab(Token scalar, String read) {
        return notes.fault(
                scalar,
                scalar.text()
                        + " is no declared parameter, so MATLAB computes it, and MATLAB does not"
                        + " have the model's value of "
                        + read
                        + " here. Declare "
                        + scalar.text()
                        + " as a parameter.");
    }
}

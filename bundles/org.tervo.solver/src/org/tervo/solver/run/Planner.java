package org.tervo.solver.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.language.Places;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Option;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.Coefficient;
import org.tervo.solver.Request;
import org.tervo.solver.Solver;
import org.tervo.solver.option.CommonOptions;
import org.tervo.solver.option.Options;
import org.tervo.translate.Constants;
import org.tervo.translate.Overrides;

/** Chooses a solver for each run that is asked for, and has it check the run. */
final class Planner {
    private static final String COMMAND_LINE = "--set";

    private final LoadedModel model;
    private final Settings settings;
    private final List<Solver> solvers;
    private final ModelLoader loader;
    private final Diagnostics diagnostics;
    private final Set<Run> wanted = new HashSet<>();
    private final Map<Symbol, Expression> given = new LinkedHashMap<>();

    Planner(LoadedModel model, Settings settings, List<Solver> solvers, ModelLoader loader) {
        this.model = model;
        this.settings = settings;
        this.solvers = solvers;
        this.loader = loader;
        diagnostics = model.diagnostics();
    }

    /** The runs in file order; none if there are errors. */
    List<PlannedRun> plan() {
        if (diagnostics.hasErrors()) {
            return List.of();
        }
        settings.parameters()
                .forEach((name, text) ->
                        diagnostics.attempt(() -> given.put(constant(name), loader.expression(COMMAND_LINE, text))));
        select();
        Deque<PlannedRun> planned = new ArrayDeque<>();
        // Backwards, since a run adds the earlier ones that it needs.
        for (int i = model.runs().size() - 1; i >= 0; i--) {
            Run run = model.runs().get(i);
            if (wanted.contains(run)) {
                diagnostics.attempt(() -> planned.addFirst(plan(run)));
            }
        }
        return diagnostics.hasErrors() ? List.of() : List.copyOf(planned);
    }

    private Symbol constant(String name) {
        List<Symbol> constants = model.all(Symbol.class).stream()
                .filter(symbol -> symbol instanceof Adjustable || symbol instanceof Coefficient)
                .toList();
        List<String> names = constants.stream().map(Symbol::getName).toList();
        if (!names.contains(name)) {
            throw new InputException(
                    Place.of(model.file()),
                    "There is no parameter '" + name + "' to set." + Spelling.hint(name, names));
        }
        return constants.get(names.indexOf(name));
    }

    private void select() {
        List<String> names = model.runs().stream().map(Run::getName).toList();
        for (String name : settings.runs().isEmpty() ? names : settings.runs()) {
            if (names.contains(name)) {
                wanted.add(model.runs().get(names.indexOf(name)));
            } else {
                diagnostics.error(
                        Place.of(model.file()),
                        "There is no run '" + name + "'. The file has " + Words.named("run", names) + ".");
            }
        }
    }

    private PlannedRun plan(Run run) {
        Overrides overrides = overrides(run);
        Constants constants = Constants.of(model, overrides);
        if (run == model.root().getDefaultRun()
                && solvers.stream()
                        .noneMatch(solver -> solver.description().task().equals(run.getTask()))) {
            return new PlannedRun(run, Optional.empty(), overrides, List.of());
        }
        Solver solver = SolverChoice.choose(run, constants, solvers);
        Options options = new Options(run, constants);
        Diagnostics ofOptions = new Diagnostics();
        options.check(CommonOptions.after(solver.description().options()), ofOptions);
        ofOptions.toList().forEach(diagnostics::add);
        for (Option option : run.getOptions()) {
            if (option.getValue() instanceof Reference reference && reference.getTarget() instanceof Run needed) {
                wanted.add(needed);
            }
        }
        if (ofOptions.hasErrors()) {
            return new PlannedRun(run, Optional.of(solver), overrides, List.of());
        }
        List<Overrides> sweep = sweep(options, constants, overrides);
        for (Overrides point : sweep.isEmpty() ? List.of(overrides) : sweep) {
            check(solver, run, Constants.of(model, point));
        }
        return new PlannedRun(run, Optional.of(solver), overrides, sweep);
    }

    private void check(Solver solver, Run run, Constants constants) {
        try {
            solver.check(
                    new Request(run, constants, new Options(run, constants), Map.of(), settings.threads()),
                    diagnostics);
        } catch (InputException fault) {
            throw fault;
        } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError fault) {
            diagnostics.error(Places.ofName(run), Crashes.describe(solver, fault));
        }
    }

    private Overrides overrides(Run run) {
        Overrides overrides = Overrides.of(model, run);
        for (Map.Entry<Symbol, Expression> setting : given.entrySet()) {
            overrides = overrides.with(setting.getKey(), List.of(), setting.getValue());
        }
        return overrides;
    }

    private List<Overrides> sweep(Options options, Constants constants, Overrides overrides) {
        Optional<Adjustable> parameter = options.find(CommonOptions.SWEEP);
        Optional<List<Expression>> values = options.find(CommonOptions.VALUES);
        if (parameter.isPresent() != values.isPresent()) {
            throw new InputException(
                    options.place(parameter.isPresent() ? CommonOptions.SWEEP : CommonOptions.VALUES),
                    "A sweep needs both options, as in sweep = p, values = [0.8, 0.9].");
        }
        if (parameter.isPresent() && given.containsKey(parameter.get())) {
            diagnostics.warning(
                    options.place(CommonOptions.SWEEP),
                    "This run sweeps " + parameter.get().getName() + ", so the value set for it is not used here.");
        }
        return values.orElse(List.of()).stream()
                .map(constants::literal)
                .map(value -> overrides.with(parameter.orElseThrow(), List.of(), value))
                .toList();
    }
}

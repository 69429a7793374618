package org.tervo.solver.run;

import java.util.List;
import java.util.Optional;
import org.tervo.base.InputException;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Function;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Run;
import org.tervo.solver.Solver;
import org.tervo.solver.option.CommonOptions;
import org.tervo.solver.option.Options;
import org.tervo.translate.Bindings;
import org.tervo.translate.Constants;
import org.tervo.translate.EarlierRuns;
import org.tervo.translate.Overrides;

/**
 * A run that has passed its check.
 *
 * @param solver empty for a default run whose task nobody offers
 * @param sweep the overrides of each point, if it is a sweep
 */
record PlannedRun(Run run, Optional<Solver> solver, Overrides overrides, List<Overrides> sweep) {
    PlannedRun after(EarlierRuns earlier) {
        return new PlannedRun(
                run,
                solver,
                overrides.after(earlier),
                sweep.stream().map(point -> point.after(earlier)).toList());
    }

    /** The name of the parameter, or of the one member of it, that a run sweeps. */
    static String swept(Options options, Constants constants) {
        Adjustable parameter = options.get(CommonOptions.SWEEP);
        if (!(options.written(CommonOptions.SWEEP).orElseThrow().getValue() instanceof Reference member)
                || member.getIndices().isEmpty()) {
            return parameter.getName();
        }
        if (constants.written(parameter).isEmpty()) {
            throw new InputException(
                    Places.of(member),
                    parameter.getName() + " has no values of its own, so one member cannot be swept.");
        }
        return constants.sets().instance(member, Bindings.NONE).name();
    }

    /** A run may take over the block of another, so one use of {@code result} concerns them all. */
    static boolean anyReadsResults(LoadedModel model) {
        return model.runs().stream().anyMatch(run -> !resultsRead(run).isEmpty());
    }

    /** The runs that the block of a run names in {@code result}. */
    static List<Run> resultsRead(Run run) {
        return Expressions.calls(run, Function.RESULT).stream()
                .map(use -> (Run) ((Reference) use.getArguments().get(0)).getTarget())
                .toList();
    }
}

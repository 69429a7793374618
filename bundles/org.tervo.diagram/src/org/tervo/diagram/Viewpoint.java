package org.tervo.diagram;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tervo.base.Optionals;
import org.tervo.language.LoadedModel;
import org.tervo.language.Scope;
import org.tervo.model.results.Results;
import org.tervo.model.results.RunResult;
import org.tervo.solver.run.ResultsStore;

/**
 * A run's result, and what it is held against.
 *
 * @param baseline another result; without one, the data
 * @param stale whether an input has changed since either was made
 */
public record Viewpoint(LoadedModel model, RunResult result, Optional<RunResult> baseline, boolean stale) {
    /** The name for the data where a run's could stand. */
    public static final String DATA = "the data";

    /** The results by the names that a user picks them by. Each point of a sweep is one. */
    public static Map<String, RunResult> choices(Results results) {
        Map<String, RunResult> choices = new LinkedHashMap<>();
        for (RunResult run : results.getRuns()) {
            choices.putAll(SweepView.choices(run));
        }
        return choices;
    }

    /** Without a choice of run, the last is taken; without one of baseline, the run's own {@code compare}. */
    public static Optional<Viewpoint> of(LoadedModel model, Results results, String run, String baseline) {
        Map<String, RunResult> choices = choices(results);
        Optional<RunResult> shown = Optionals.of(choices.get(run))
                .or(() -> choices.values().stream()
                        .filter(result -> result.getName().equals(run))
                        .findFirst())
                .or(() -> choices.values().stream().reduce((earlier, later) -> later));
        return shown.map(result -> {
            String against = baseline.isEmpty() ? ResultViews.of(result).comparedRun(result) : baseline;
            Optional<RunResult> other = Optionals.of(choices.get(against))
                    .filter(found -> found != result && ResultViews.of(found).canBeBaseline());
            ResultsStore store = new ResultsStore(model);
            return new Viewpoint(
                    model,
                    result,
                    other,
                    store.isStale(result) || other.filter(store::isStale).isPresent());
        });
    }

    /** For a run that has nothing to show but where it failed. */
    public Readings withoutValues() {
        return new Readings(
                List.of(), 0, Map.of(), "", result.getCulprit() == null ? "" : Scope.keyOf(result.getCulprit()), stale);
    }

    public String baselineName() {
        return baseline.map(RunResult::getName).orElseGet(this::ownBaselineName);
    }

    /** What the run is held against where no other is chosen. */
    public String ownBaselineName() {
        return ResultViews.of(result).ownBaselineName();
    }
}

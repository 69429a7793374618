package org.tervo.translate;

import java.util.Map;
import java.util.OptionalDouble;
import org.tervo.model.results.RunResult;

/**
 * What {@code result(RUN, x)} reads.
 *
 * @param finished the runs that have reached their goals, by name
 * @param standIn the value of every result while a run is checked, before any has been carried out
 */
public record EarlierRuns(Map<String, Finished> finished, OptionalDouble standIn) {
    public static final EarlierRuns NONE = new EarlierRuns(Map.of(), OptionalDouble.empty());

    /** A result, and the overrides under which it was found. */
    public record Finished(RunResult result, Overrides overrides) {}
}

package org.tervo.solver.option;

import java.util.List;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.translate.program.ExpandedProgram;

/** The options of a clustering search, for the tasks that offer one. */
public final class SearchOptions {
    public static final OptionSpec<Integer> SEED =
            new OptionSpec<>("seed", new OptionType.Whole(0, Integer.MAX_VALUE), 1, "Fixes the random numbers.");
    public static final OptionSpec<Integer> SAMPLES = new OptionSpec<>(
            "samples",
            new OptionType.Whole(2, 1_000_000),
            null,
            "The points of each round; by default 25 for each variable.");
    public static final OptionSpec<Double> SHARE = new OptionSpec<>(
            "share",
            new OptionType.Real(1e-6, 1),
            0.1,
            "The share of the points, the best, that may start a local search.");
    public static final OptionSpec<Integer> MAX_EVALUATIONS = new OptionSpec<>(
            "max_evaluations",
            new OptionType.Whole(1, Integer.MAX_VALUE),
            null,
            "Where the search ends; by default 20,000 for each variable.");

    private SearchOptions() {}

    public static int samples(Options options, int variables) {
        return options.find(SAMPLES).orElse(25 * Math.max(1, variables));
    }

    public static long mostEvaluations(Options options, int variables) {
        return options.find(MAX_EVALUATIONS).map(Integer::longValue).orElse(20_000L * Math.max(1, variables));
    }

    /** Refuses variables that lack a bound, by name. */
    public static void requireBounded(List<ExpandedProgram.Column> columns) {
        List<ExpandedProgram.Column> open = columns.stream()
                .filter(column -> !Double.isFinite(column.upper() - column.lower()))
                .toList();
        if (!open.isEmpty()) {
            List<String> names = open.stream().map(ExpandedProgram.Column::name).toList();
            throw new InputException(
                    Places.ofName(open.get(0).source()),
                    "A global search needs a lower and an upper bound on every variable, but "
                            + Words.all(names)
                            + (open.size() == 1 ? " lacks" : " lack")
                            + " one. A bound of size 1e20 counts as none.");
        }
    }
}

package org.tervo.solver.econometric.stochastic;

import java.util.Arrays;
import java.util.List;
import org.tervo.model.core.Expression;
import org.tervo.solver.Request;
import org.tervo.solver.econometric.shocks.ShockOptions;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;

/** The options of a stochastic simulation. */
final class StochasticOptions {
    static final OptionSpec<Integer> REPLICAS =
            new OptionSpec<>("replicas", new OptionType.Whole(2, 10_000_000), 1000, "How many paths to draw.");
    static final OptionSpec<Integer> SEED = new OptionSpec<>(
            "seed",
            new OptionType.Whole(0, Integer.MAX_VALUE),
            1,
            "The same seed gives the same result, on any number of threads.");
    static final OptionSpec<List<Expression>> QUANTILES = new OptionSpec<>(
            "quantiles",
            new OptionType.Items(),
            null,
            "The probabilities of the quantiles; by default [0.05, 0.15, 0.5, 0.85, 0.95].");
    static final OptionSpec<List<Expression>> OF =
            new OptionSpec<>("of", new OptionType.Items(), null, "The variables to summarise; by default all.");

    private StochasticOptions() {}

    static double[] probabilities(Request request) {
        return ShockOptions.numbers(request, QUANTILES, 1)
                .map(given -> Arrays.stream(given).sorted().distinct().toArray())
                .orElse(new double[] {0.05, 0.15, 0.5, 0.85, 0.95});
    }
}

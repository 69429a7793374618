package org.tervo.solver.econometric.control;

import java.util.List;
import java.util.stream.Stream;
import org.tervo.solver.econometric.shocks.ShockOptions;
import org.tervo.solver.econometric.simulate.SimulationOptions;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;
import org.tervo.solver.option.Options;

/** The options of {@code control}. */
public final class ControlOptions {
    static final String CHOW = "chow";

    static final OptionSpec<String> METHOD = new OptionSpec<>(
            "method",
            OptionType.Choice.of("grg", CHOW),
            "grg",
            "GRG takes any smooth objective, bounds and leads. Chow's method takes a"
                    + " quadratic loss, and gives a feedback rule.");
    public static final OptionSpec<Double> DISCOUNT = new OptionSpec<>(
            "discount",
            new OptionType.Real(1e-6, 10),
            1.0,
            "What each period counts for in the objective, against the one before.");
    static final OptionSpec<Boolean> SEES_SHOCKS = new OptionSpec<>(
            "sees_shocks",
            new OptionType.Flag(),
            false,
            "Whether Chow's rule answers the current period's shocks too.");
    static final OptionSpec<Double> TOLERANCE = new OptionSpec<>(
            "tolerance", new OptionType.Real(1e-14, 1e-6), 1e-8, "The relative slope at which the search ends.");
    static final OptionSpec<Integer> MAX_ITERATIONS =
            new OptionSpec<>("max_iterations", new OptionType.Whole(0, Integer.MAX_VALUE), 5000, "Of the search.");

    static final List<OptionSpec<?>> OF_CHOW =
            List.of(SEES_SHOCKS, ShockOptions.POOL, ShockOptions.EQUATIONS, ShockOptions.SD);

    static final List<OptionSpec<?>> ALL = Stream.concat(
                    Stream.<OptionSpec<?>>of(
                            SimulationOptions.OVER,
                            SimulationOptions.SCENARIO,
                            METHOD,
                            DISCOUNT,
                            SimulationOptions.COEFFICIENTS,
                            SimulationOptions.COMPARE,
                            TOLERANCE,
                            MAX_ITERATIONS),
                    OF_CHOW.stream())
            .toList();

    private ControlOptions() {}

    static boolean isChow(Options options) {
        return options.get(METHOD).equals(CHOW);
    }
}

package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tervo.data.PeriodRange;
import org.tervo.model.core.Expression;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;
import org.tervo.solver.option.Options;

/** The options of an estimation. */
final class EstimationOptions {
    static final OptionSpec<String> METHOD = new OptionSpec<>(
            "method",
            new OptionType.Choice(Stream.of(Method.values()).map(Method::word).toList()),
            "ols",
            "The estimator.");
    static final OptionSpec<PeriodRange> OVER = new OptionSpec<>(
            "over",
            new OptionType.PeriodSpan(),
            null,
            "The sample of all equations; by default each one's own, else the longest that its data allow.");
    static final OptionSpec<List<Expression>> INSTRUMENTS = new OptionSpec<>(
            "instruments",
            new OptionType.Items(),
            null,
            "For equations without their own; by default 1 and all exogenous and lagged variables of the model.");
    static final OptionSpec<List<Expression>> EQUATIONS = new OptionSpec<>(
            "equations",
            new OptionType.Items(),
            null,
            "The equations to estimate; by default all that have coefficients without values.");
    static final OptionSpec<PeriodRange> BREAK = new OptionSpec<>(
            "break",
            new OptionType.PeriodSpan(),
            null,
            "The period at which the stability test splits the sample; by default its middle.");
    static final OptionSpec<Integer> MAX_ITERATIONS = new OptionSpec<>(
            "max_iterations",
            new OptionType.Whole(1, 1_000_000),
            1000,
            "The most iterations of a nonlinear estimation.");

    static final List<OptionSpec<?>> ALL = List.of(METHOD, OVER, INSTRUMENTS, EQUATIONS, BREAK, MAX_ITERATIONS);

    private EstimationOptions() {}

    static Method method(Options options) {
        return Method.valueOf(options.get(METHOD).toUpperCase(Locale.ROOT));
    }
}

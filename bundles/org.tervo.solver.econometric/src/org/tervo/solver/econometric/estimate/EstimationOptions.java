package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tervo.base.InputException;
import org.tervo.data.PeriodRange;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Run;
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
            "The sample of all equations; by default each one's own, else all periods that have its data.");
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

    static final OptionSpec<String> ERRORS = new OptionSpec<>(
            "errors",
            new OptionType.Choice(Stream.of(StandardErrors.Kind.values())
                    .map(StandardErrors.Kind::word)
                    .toList()),
            "classical",
            "The standard errors: white allows for a changing variance, and newey_west for autocorrelation too.");
    static final OptionSpec<Integer> LAGS = new OptionSpec<>(
            "lags",
            new OptionType.Whole(0, 10_000),
            null,
            "The lags of newey_west; by default 4 (n/100)^(2/9) for n observations, rounded down.");
    static final OptionSpec<Run> COEFFICIENTS = new OptionSpec<>(
            "coefficients",
            new OptionType.Declared<>(Run.class, "the name of an earlier run"),
            null,
            "An earlier estimation, whose estimates are held fixed.");

    static final List<OptionSpec<?>> ALL =
            List.of(METHOD, OVER, INSTRUMENTS, EQUATIONS, COEFFICIENTS, ERRORS, LAGS, BREAK, MAX_ITERATIONS);

    private EstimationOptions() {}

    /** Throws an {@link InputException} if they do not go together. */
    static void check(Options options) {
        if (options.written(LAGS).isPresent() && errors(options) != StandardErrors.Kind.NEWEY_WEST) {
            throw new InputException(options.place(LAGS), "lags has a meaning only with errors = newey_west.");
        }
        if (method(options) == Method.FIML && errors(options) != StandardErrors.Kind.CLASSICAL) {
            throw new InputException(
                    options.place(ERRORS), "fiml has only classical errors. For robust ones, use threesls.");
        }
    }

    static StandardErrors.Kind errors(Options options) {
        return StandardErrors.Kind.valueOf(options.get(ERRORS).toUpperCase(Locale.ROOT));
    }

    static Method method(Options options) {
        return Method.valueOf(options.get(METHOD).toUpperCase(Locale.ROOT));
    }
}

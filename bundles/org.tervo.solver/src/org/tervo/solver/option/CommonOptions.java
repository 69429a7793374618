package org.tervo.solver.option;

import java.util.List;
import java.util.stream.Stream;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Expression;

/** The options that every task has. The runner sees to them. */
public final class CommonOptions {
    public static final OptionSpec<Double> TIME_LIMIT = new OptionSpec<>(
            "time_limit",
            new OptionType.Real(1e-9, 1e9),
            null,
            "Seconds after which the run stops with the status limit.");
    public static final OptionSpec<String> SOLVER =
            new OptionSpec<>("solver", new OptionType.Name(), null, "The solver to use, where several offer the task.");
    public static final OptionSpec<Adjustable> SWEEP = new OptionSpec<>(
            "sweep",
            new OptionType.Declared<>(Adjustable.class, "the name of a parameter"),
            null,
            "Repeats the run with this parameter at each of the values.");
    public static final OptionSpec<List<Expression>> VALUES =
            new OptionSpec<>("values", new OptionType.Items(), null, "The values of a sweep.");

    public static final List<OptionSpec<?>> ALL = List.of(TIME_LIMIT, SOLVER, SWEEP, VALUES);

    private CommonOptions() {}

    /** A solver's own options, then these. */
    public static List<OptionSpec<?>> after(List<OptionSpec<?>> own) {
        return Stream.concat(own.stream(), ALL.stream()).toList();
    }
}

package org.tervo.language.syntax;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.tervo.model.core.Function;

/** The names that every model has, unless it declares them or its data hold them. */
public final class BuiltIns {
    public static final String PI = "pi";
    public static final String TIME = "time";

    /** Known in a utility alone. */
    public static final String WEALTH = "wealth";

    private BuiltIns() {}

    public static List<String> functions() {
        return Stream.concat(Function.VALUES.stream().map(Function::getLiteral), Stream.of("sum", "prod"))
                .toList();
    }

    /** Whether it reads its first argument in other periods. */
    public static boolean isOverTime(Function function) {
        return EnumSet.range(Function.LAG, Function.MOVSUM).contains(function);
    }

    public static int fewestArguments(Function function) {
        return switch (function) {
            case IF -> 3;
            case MIN, MAX, COMPLEX -> 2;
            default -> 1;
        };
    }

    public static int mostArguments(Function function) {
        return switch (function) {
            case MIN, MAX -> Integer.MAX_VALUE;
            case LAG, LEAD, DIFF, DLOG, MOVAVG, MOVSUM -> 2;
            default -> fewestArguments(function);
        };
    }

    /** How a call reads. */
    public static String usage(Function function) {
        return function.getLiteral()
                + switch (function) {
                    case IF -> "(condition, a, b)";
                    case MIN, MAX -> "(a, b, ...)";
                    case LAG, LEAD, DIFF, DLOG, MOVAVG, MOVSUM -> "(x, periods)";
                    case COMPLEX -> "(real, imaginary)";
                    case ROWS, COLUMNS -> "(\"table.csv\")";
                    default -> "(x)";
                };
    }
}

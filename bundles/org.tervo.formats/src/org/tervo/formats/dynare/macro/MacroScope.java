package org.tervo.formats.dynare.macro;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tervo.base.Optionals;
import org.tervo.base.Words;

/** The macro variables and functions, and a budget that keeps a faulty loop from running for ever. */
final class MacroScope {
    private static final int DEEPEST = 100;
    private static final long MOST_STEPS = 20_000_000;

    /** An expression that has been parsed. */
    interface Formula {
        MacroValue in(MacroScope scope);
    }

    private record Defined(List<String> parameters, Formula body) {}

    private final Map<String, MacroValue> variables = new HashMap<>();
    private final Map<String, Defined> functions = new HashMap<>();
    private int depth;
    private long steps;

    boolean isDefined(String name) {
        return variables.containsKey(name) || functions.containsKey(name);
    }

    MacroValue get(String name) {
        return Optionals.of(variables.get(name))
                .orElseThrow(() -> new MacroValue.Fault("The macro variable " + name + " is not defined"));
    }

    /** Several names take the parts of a tuple. */
    void bind(List<String> names, MacroValue value) {
        if (++steps > MOST_STEPS) {
            throw new MacroValue.Fault("The macros take more than " + MOST_STEPS + " steps");
        }
        List<MacroValue> parts = names.size() == 1 ? List.of(value) : value.items();
        if (parts.size() != names.size()) {
            throw new MacroValue.Fault(value + " does not have " + names.size() + " parts");
        }
        IntStream.range(0, names.size()).forEach(i -> variables.put(names.get(i), parts.get(i)));
    }

    void define(String name, List<String> parameters, Formula body) {
        functions.put(name, new Defined(parameters, body));
    }

    MacroValue call(String name, List<MacroValue> arguments) {
        Defined function = functions.get(name);
        if (function == null) {
            return MacroFunctions.call(name, arguments);
        }
        if (depth >= DEEPEST) {
            throw new MacroValue.Fault(name + " calls itself without end");
        }
        if (arguments.size() != function.parameters().size()) {
            throw new MacroValue.Fault(
                    name + " takes " + Words.count(function.parameters().size(), "argument"));
        }
        Map<String, MacroValue> outer = new HashMap<>(variables);
        IntStream.range(0, arguments.size())
                .forEach(i -> bind(function.parameters().subList(i, i + 1), arguments.get(i)));
        depth++;
        MacroValue result = function.body().in(this);
        depth--;
        variables.clear();
        variables.putAll(outer);
        return result;
    }
}

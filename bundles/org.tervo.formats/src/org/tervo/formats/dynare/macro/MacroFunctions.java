package org.tervo.formats.dynare.macro;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.tervo.base.Words;
import org.tervo.math.expression.Functions;

/** The built-in functions and casts of the macro language. */
final class MacroFunctions {
    private static final Map<String, DoubleUnaryOperator> OF_ONE_NUMBER = Map.ofEntries(
            Map.entry("exp", Math::exp),
            Map.entry("log", Math::log),
            Map.entry("ln", Math::log),
            Map.entry("log10", Math::log10),
            Map.entry("sin", Math::sin),
            Map.entry("cos", Math::cos),
            Map.entry("tan", Math::tan),
            Map.entry("asin", Math::asin),
            Map.entry("acos", Math::acos),
            Map.entry("atan", Math::atan),
            Map.entry("sqrt", Math::sqrt),
            Map.entry("cbrt", Math::cbrt),
            Map.entry("sign", Math::signum),
            Map.entry("floor", Math::floor),
            Map.entry("ceil", Math::ceil),
            Map.entry("abs", Math::abs),
            Map.entry("trunc", x -> x < 0 ? Math.ceil(x) : Math.floor(x)),
            Map.entry("round", x -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5)),
            Map.entry("erf", Erf::erf),
            Map.entry("erfc", Erf::erfc),
            Map.entry("gamma", Gamma::gamma),
            Map.entry("lgamma", Gamma::logGamma),
            Map.entry("normpdf", Functions::normpdf),
            Map.entry("normcdf", Functions::normcdf));
    private static final Map<String, DoubleBinaryOperator> OF_TWO_NUMBERS =
            Map.of("max", Math::max, "min", Math::min, "mod", (a, b) -> a % b);
    private static final Map<String, Predicate<MacroValue>> TESTS = Map.of(
            "isboolean",
            MacroValue.Truth.class::isInstance,
            "isreal",
            MacroValue.Real.class::isInstance,
            "isstring",
            MacroValue.Characters.class::isInstance,
            "istuple",
            value -> value instanceof MacroValue.Items items && items.tuple(),
            "isarray",
            value -> value instanceof MacroValue.Items items && !items.tuple(),
            "empty",
            value -> length(value) == 0,
            "isempty",
            value -> length(value) == 0);

    private MacroFunctions() {}

    static MacroValue call(String name, List<MacroValue> arguments) {
        DoubleUnaryOperator unary = OF_ONE_NUMBER.get(name);
        DoubleBinaryOperator binary = OF_TWO_NUMBERS.get(name);
        Predicate<MacroValue> test = TESTS.get(name);
        if (arguments.size() == 2 && binary != null) {
            return new MacroValue.Real(binary.applyAsDouble(
                    arguments.get(0).number(), arguments.get(1).number()));
        }
        if (arguments.size() == 1 && unary != null) {
            return new MacroValue.Real(unary.applyAsDouble(arguments.get(0).number()));
        }
        if (arguments.size() == 1 && test != null) {
            return new MacroValue.Truth(test.test(arguments.get(0)));
        }
        if (arguments.size() == 1 && name.equals("length")) {
            return new MacroValue.Real(length(arguments.get(0)));
        }
        if (arguments.size() == 1 && name.equals("sum")) {
            return new MacroValue.Real(arguments.get(0).items().stream()
                    .mapToDouble(MacroValue::number)
                    .sum());
        }
        throw new MacroValue.Fault(
                "There is no macro function " + name + " of " + Words.count(arguments.size(), "argument"));
    }

    static MacroValue cast(String type, MacroValue value) {
        MacroValue single =
                value instanceof MacroValue.Items items && items.values().size() == 1
                        ? items.values().get(0)
                        : value;
        return switch (type) {
            case "string" -> new MacroValue.Characters(value.toString());
            case "bool" ->
                new MacroValue.Truth(
                        single.toString().equals("true") || !single.toString().equals("false") && real(single) != 0);
            case "real" -> new MacroValue.Real(real(single));
            default ->
                new MacroValue.Items(
                        value instanceof MacroValue.Items items ? items.values() : List.of(value),
                        type.equals("tuple"));
        };
    }

    private static double real(MacroValue value) {
        if (value instanceof MacroValue.Characters text
                && text.value().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            return Double.parseDouble(text.value());
        }
        return value instanceof MacroValue.Truth truth ? (truth.value() ? 1 : 0) : value.number();
    }

    private static int length(MacroValue value) {
        return value instanceof MacroValue.Characters text
                ? text.value().length()
                : value.items().size();
    }
}

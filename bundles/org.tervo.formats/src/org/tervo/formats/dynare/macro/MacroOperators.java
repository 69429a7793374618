package org.tervo.formats.dynare.macro;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The operators of the macro language. */
final class MacroOperators {
    private MacroOperators() {}

    static MacroValue apply(String sign, MacroValue a, MacroValue b) {
        return switch (sign) {
            case "==", "!=" -> new MacroValue.Truth(a.equals(b) == sign.equals("=="));
            case "<", ">", "<=", ">=" ->
                new MacroValue.Truth(holds(
                        sign,
                        a instanceof MacroValue.Characters && b instanceof MacroValue.Characters
                                ? a.toString().compareTo(b.toString())
                                : Double.compare(a.number(), b.number())));
            case "in" -> new MacroValue.Truth(b.items().contains(a));
            default ->
                a instanceof MacroValue.Items
                        ? ofArrays(sign, a, b)
                        : sign.equals("+") && a instanceof MacroValue.Characters && b instanceof MacroValue.Characters
                                ? new MacroValue.Characters(a.toString() + b)
                                : new MacroValue.Real(ofNumbers(sign, a.number(), b.number()));
        };
    }

    static MacroValue range(double first, double step, double last) {
        if (step == 0) {
            throw new MacroValue.Fault("A range cannot go in steps of 0");
        }
        return MacroValue.Items.array(
                DoubleStream.iterate(first, value -> step > 0 ? value <= last : value >= last, value -> value + step)
                        .mapToObj(MacroValue.Real::new));
    }

    /** Positions count from 1. One position gives an element; several give a part. */
    static MacroValue select(MacroValue from, List<MacroValue> positions) {
        List<MacroValue> all = from instanceof MacroValue.Characters text
                ? text.value()
                        .chars()
                        .<MacroValue>mapToObj(c -> new MacroValue.Characters(Character.toString(c)))
                        .toList()
                : from.items();
        List<MacroValue> chosen = positions.stream()
                .flatMap(position ->
                        position instanceof MacroValue.Items items ? items.values().stream() : Stream.of(position))
                .map(position -> {
                    if (position.number() != (int) position.number()
                            || position.number() < 1
                            || position.number() > all.size()) {
                        throw new MacroValue.Fault(from + " has no element " + position);
                    }
                    return all.get((int) position.number() - 1);
                })
                .toList();
        if (from instanceof MacroValue.Characters) {
            return new MacroValue.Characters(
                    chosen.stream().map(MacroValue::toString).collect(Collectors.joining()));
        }
        return chosen.size() == 1 ? chosen.get(0) : new MacroValue.Items(chosen, false);
    }

    private static boolean holds(String sign, int order) {
        return order == 0 ? sign.endsWith("=") : order < 0 == sign.startsWith("<");
    }

    private static double ofNumbers(String sign, double a, double b) {
        return switch (sign) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "^" -> Math.pow(a, b);
            default -> throw new MacroValue.Fault(sign + " does not apply to numbers");
        };
    }

    private static MacroValue ofArrays(String sign, MacroValue a, MacroValue b) {
        return switch (sign) {
            case "+" -> MacroValue.Items.array(Stream.concat(a.items().stream(), b.items().stream()));
            case "|" ->
                MacroValue.Items.array(Stream.concat(
                        a.items().stream(),
                        b.items().stream().distinct().filter(item -> !a.items().contains(item))));
            case "&" -> MacroValue.Items.array(b.items().stream().filter(Set.copyOf(a.items())::contains));
            case "-" ->
                MacroValue.Items.array(a.items().stream().filter(Predicate.not(Set.copyOf(b.items())::contains)));
            case "*" ->
                MacroValue.Items.array(a.items().stream().flatMap(left -> b.items().stream()
                        .map(right -> new MacroValue.Items(
                                Stream.concat(parts(left), parts(right)).toList(), true))));
            case "^" ->
                Stream.generate(() -> a)
                        .limit((long) Math.max(1, Math.min(64, b.number())))
                        .reduce((product, factor) -> ofArrays("*", product, factor))
                        .orElse(a);
            default -> throw new MacroValue.Fault(sign + " does not apply to arrays");
        };
    }

    private static Stream<MacroValue> parts(MacroValue value) {
        return value instanceof MacroValue.Items items && items.tuple() ? items.values().stream() : Stream.of(value);
    }
}

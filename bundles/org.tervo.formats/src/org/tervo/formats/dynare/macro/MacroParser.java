package org.tervo.formats.dynare.macro;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Parses the expressions of one directive or substitution. */
final class MacroParser {
    private static final Pattern TOKEN =
            Pattern.compile("\"[^\"]*\"|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|\\w+|//.*|[=!<>]=|&&|\\|\\||\\S");
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("||"),
            Set.of("&&"),
            Set.of("==", "!="),
            Set.of("<", ">", "<=", ">="),
            Set.of("in"),
            Set.of(":"),
            Set.of("|"),
            Set.of("&"),
            Set.of("+", "-"),
            Set.of("*", "/"));
    private static final int MOST_TOKENS = 20_000;
    private static final int DEEPEST = 40;

    private final List<String> tokens;
    private int next;
    private int depth;

    /** The head of a loop, as in {@code (i, j) in pairs when i < j}. */
    record Loop(List<String> names, MacroScope.Formula over, MacroScope.Formula filter) {
        /** Binds the names to each value that passes. */
        void forEach(MacroScope scope, Consumer<MacroValue> body) {
            for (MacroValue value : over.in(scope).items()) {
                scope.bind(names, value);
                if (filter.in(scope).isTrue()) {
                    body.accept(value);
                }
            }
        }
    }

    MacroParser(String text) {
        tokens = TOKEN.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(token -> !token.startsWith("//"))
                .toList();
        if (tokens.size() > MOST_TOKENS) {
            throw new MacroValue.Fault("This macro expression is too long");
        }
    }

    boolean accept(String token) {
        boolean found = ahead(0).equals(token);
        next += found ? 1 : 0;
        return found;
    }

    void expect(String token) {
        if (!accept(token)) {
            throw unexpected(token.isEmpty() ? "nothing more" : "'" + token + "'");
        }
    }

    String name() {
        if (!ahead(0).matches("[A-Za-z_]\\w*")) {
            throw unexpected("a name");
        }
        return tokens.get(next++);
    }

    /** Names between commas, up to a closing bracket. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        do {
            names.add(name());
        } while (accept(","));
        expect(")");
        return names;
    }

    /** An expression that takes the rest of the text. */
    MacroScope.Formula rest() {
        MacroScope.Formula formula = level(0);
        expect("");
        return formula;
    }

    Loop loop() {
        List<String> names = accept("(") ? names() : List.of(name());
        expect("in");
        MacroScope.Formula over = level(0);
        return new Loop(names, over, accept("when") ? level(0) : scope -> new MacroValue.Truth(true));
    }

    private MacroScope.Formula level(int level) {
        if (level == LEVELS.size()) {
            return prefixed();
        }
        MacroScope.Formula left = level(level + 1);
        while (LEVELS.get(level).contains(ahead(0))) {
            String sign = tokens.get(next++);
            MacroScope.Formula a = left;
            MacroScope.Formula b = level(level + 1);
            left = switch (sign) {
                case "||" ->
                    scope -> new MacroValue.Truth(
                            a.in(scope).isTrue() || b.in(scope).isTrue());
                case "&&" ->
                    scope -> new MacroValue.Truth(
                            a.in(scope).isTrue() && b.in(scope).isTrue());
                case ":" -> accept(":") ? range(a, b, level(level + 1)) : range(a, scope -> new MacroValue.Real(1), b);
                default -> scope -> MacroOperators.apply(sign, a.in(scope), b.in(scope));
            };
        }
        return left;
    }

    private static MacroScope.Formula range(
            MacroScope.Formula first, MacroScope.Formula step, MacroScope.Formula last) {
        return scope -> MacroOperators.range(
                first.in(scope).number(),
                step.in(scope).number(),
                last.in(scope).number());
    }

    private MacroScope.Formula prefixed() {
        if (++depth > DEEPEST) {
            throw new MacroValue.Fault("This macro expression is nested too deeply");
        }
        MacroScope.Formula formula;
        String first = ahead(0);
        String type = ahead(1);
        if (accept("-") || accept("+") || accept("!")) {
            MacroScope.Formula operand = prefixed();
            formula = scope -> first.equals("!")
                    ? new MacroValue.Truth(!operand.in(scope).isTrue())
                    : new MacroValue.Real(
                            (first.equals("-") ? -1 : 1) * operand.in(scope).number());
        } else if (first.equals("(") && type.matches("bool|real|string|tuple|array") && ahead(2).equals(")")) {
            next += 3;
            MacroScope.Formula operand = prefixed();
            formula = scope -> MacroFunctions.cast(type, operand.in(scope));
        } else {
            formula = raised(selected(primary()));
        }
        depth--;
        return formula;
    }

    private MacroScope.Formula raised(MacroScope.Formula base) {
        if (!accept("^")) {
            return base;
        }
        MacroScope.Formula exponent = prefixed();
        return scope -> MacroOperators.apply("^", base.in(scope), exponent.in(scope));
    }

    private MacroScope.Formula selected(MacroScope.Formula from) {
        if (!accept("[")) {
            return from;
        }
        List<MacroScope.Formula> positions = items("]");
        return selected(scope -> MacroOperators.select(from.in(scope), values(positions, scope)));
    }

    private MacroScope.Formula primary() {
        String token = ahead(0);
        if (accept("(")) {
            List<MacroScope.Formula> items = items(")");
            return items.size() == 1 && !tokens.get(next - 2).equals(",")
                    ? items.get(0)
                    : scope -> new MacroValue.Items(values(items, scope), true);
        }
        if (accept("[")) {
            return array();
        }
        if (token.matches("\".*\"|\\.?\\d.*|true|false")) {
            next++;
            MacroValue literal = token.startsWith("\"")
                    ? new MacroValue.Characters(token.substring(1, token.length() - 1))
                    : token.matches("true|false")
                            ? new MacroValue.Truth(token.equals("true"))
                            : new MacroValue.Real(Double.parseDouble(token));
            return scope -> literal;
        }
        name();
        if (token.equals("defined") && accept("(")) {
            String asked = names().get(0);
            return scope -> new MacroValue.Truth(scope.isDefined(asked));
        }
        if (!accept("(")) {
            return scope -> scope.get(token);
        }
        List<MacroScope.Formula> arguments = items(")");
        return scope -> scope.call(token, values(arguments, scope));
    }

    /** A list, or a comprehension that filters, maps or does both. */
    private MacroScope.Formula array() {
        int start = next;
        MacroScope.Formula first = ahead(0).equals("]") ? scope -> new MacroValue.Truth(false) : level(0);
        boolean maps = accept("for");
        if (!maps && !ahead(0).equals("when")) {
            List<MacroScope.Formula> items = new ArrayList<>(next == start ? List.of() : List.of(first));
            accept(",");
            items.addAll(items("]"));
            return scope -> new MacroValue.Items(values(items, scope), false);
        }
        next = maps ? next : start;
        Loop loop = loop();
        expect("]");
        return scope -> {
            List<MacroValue> values = new ArrayList<>();
            loop.forEach(scope, value -> values.add(maps ? first.in(scope) : value));
            return new MacroValue.Items(values, false);
        };
    }

    private List<MacroScope.Formula> items(String closer) {
        List<MacroScope.Formula> items = new ArrayList<>();
        while (!ahead(0).equals(closer)) {
            items.add(level(0));
            if (!accept(",")) {
                break;
            }
        }
        expect(closer);
        return items;
    }

    private static List<MacroValue> values(List<MacroScope.Formula> formulas, MacroScope scope) {
        return formulas.stream().map(formula -> formula.in(scope)).toList();
    }

    private String ahead(int distance) {
        return next + distance < tokens.size() ? tokens.get(next + distance) : "";
    }

    private MacroValue.Fault unexpected(String wanted) {
        return new MacroValue.Fault("Expected "
                + wanted
                + (ahead(0).isEmpty() ? " before the macro expression ends" : ", but found '" + ahead(0) + "'"));
    }
}

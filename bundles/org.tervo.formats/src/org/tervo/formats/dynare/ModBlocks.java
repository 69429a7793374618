package org.tervo.formats.dynare;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.formats.Foreign;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;
import org.tervo.model.core.Expression;

/** The blocks that give values: initval, endval, histval, steady_state_model and the shocks. */
final class ModBlocks {
    private static final String SHOCK = "var e; periods 1:4; values 0.01;";
    private static final int LATEST = 10_000_000;

    private final ModNames names;
    private final ModScript script;
    private final Diagnostics diagnostics;

    ModBlocks(ModNames names, ModScript script, Diagnostics diagnostics) {
        this.names = names;
        this.script = script;
        this.diagnostics = diagnostics;
    }

    /** An initval or endval block. */
    void values(ModStatements.Piece opener, List<ModStatements.Piece> lines) {
        if (opener.word().equals("endval")) {
            script.add(new ModStep.EndValues(opener.first()));
        }
        eachValue(opener, lines, line -> {
            Token name = variable(line.tokens());
            script.add(new ModStep.Assign(name, assigned(line), ModStep.Origin.BLOCK));
        });
    }

    void history(ModStatements.Piece opener, List<ModStatements.Piece> lines) {
        List<ModStep.Dated> values = new ArrayList<>();
        eachValue(opener, lines, line -> values.add(pastValue(line)));
        script.add(new ModStep.History(opener.first(), values));
    }

    private void eachValue(
            ModStatements.Piece opener, List<ModStatements.Piece> lines, Consumer<ModStatements.Piece> read) {
        boolean required =
                !ModOptions.ofCommand(opener, Set.of(), "all_values_required").isEmpty();
        lines.forEach(line -> diagnostics.attempt(() -> read.accept(line)));
        if (required) {
            List<String> missing = names.declaredVariables();
            lines.forEach(line -> missing.remove(line.first().text()));
            if (!missing.isEmpty()) {
                diagnostics.warning(
                        opener.place(),
                        "This block has all_values_required, but gives no value to "
                                + Words.all(missing)
                                + ". Dynare stops at this; here the option is passed over.");
            }
        }
    }

    private ModStep.Dated pastValue(ModStatements.Piece line) {
        Tokens tokens = line.tokens();
        Token name = variable(tokens);
        tokens.expect("(", "k(0) = 12;");
        int period = tokens.accept("-")
                ? -Foreign.whole(tokens, 0, LATEST, "a period", "k(-1) = 12;")
                : Foreign.whole(tokens, 0, 0, "a period", "k(0) = 12;");
        tokens.expect(")", "k(0) = 12;");
        names.shiftOf("", period - 1);
        return new ModStep.Dated(name, period, period, assigned(line));
    }

    void steadyModel(ModStatements.Piece opener, List<ModStatements.Piece> lines) {
        ModOptions.ofCommand(opener, Set.of());
        lines.forEach(line -> diagnostics.attempt(() -> steadyValue(line)));
    }

    private void steadyValue(ModStatements.Piece line) {
        Tokens tokens = line.tokens();
        if (tokens.at("[")) {
            throw new InputException(
                    line.place(), "An assignment to several names calls MATLAB, which is not supported.");
        }
        Token name = tokens.name("a name", "k = 12;");
        Expression value = ModExpressions.assigned(line, names, ModNames.Kind.TEMPORARY);
        boolean declared = names.isVariable(name.text()) || names.isParameter(name.text());
        script.addToSteadyModel(
                declared ? name : names.declareInScope(tokens, name, ModNames.Kind.TEMPORARY, ""), value);
    }

    private Expression assigned(ModStatements.Piece line) {
        return ModExpressions.assigned(line, names, ModNames.Kind.HELPER);
    }

    /** A shocks or mshocks block. */
    void shocks(ModStatements.Piece opener, List<ModStatements.Piece> lines) {
        boolean overwrite = !ModOptions.ofCommand(opener, Set.of(), "overwrite").isEmpty();
        List<ModStep.Dated> values = new ArrayList<>();
        boolean warned = false;
        int at = 0;
        while (at < lines.size()) {
            List<ModStatements.Piece> group = lines.subList(at, Math.min(lines.size(), at + 3));
            ModStatements.Piece first = group.get(0);
            if (group.stream().map(ModStatements.Piece::word).toList().equals(List.of("var", "periods", "values"))) {
                diagnostics.attempt(() -> shock(group, values));
                at += 2;
            } else if (!isOfVariance(group)) {
                diagnostics.error(first.place(), "A shock takes three lines: " + SHOCK);
                break;
            } else if (!warned) {
                diagnostics.warning(
                        first.place(),
                        "Variances and correlations of shocks play no part under perfect foresight,"
                                + " and are passed over.");
                warned = true;
            }
            at++;
        }
        script.add(new ModStep.Shocks(opener.first(), values, opener.word().equals("mshocks"), overwrite));
    }

    /** Whether the first of some lines gives a variance, a correlation or a standard error. */
    private static boolean isOfVariance(List<ModStatements.Piece> lines) {
        ModStatements.Piece first = lines.get(0);
        if (first.word().equals("var")
                && lines.size() > 1
                && lines.get(1).word().equals("stderr")) {
            return true;
        }
        return first.word().equals("stderr") || first.word().matches("var|corr") && first.assigns();
    }

    private void shock(List<ModStatements.Piece> lines, List<ModStep.Dated> shocks) {
        lines.forEach(line -> line.tokens().next());
        Token name = variable(lines.get(0).tokens());
        if (!lines.get(0).tokens().atEnd()) {
            throw lines.get(0).tokens().expected("';' after the one variable of a shock", SHOCK);
        }
        if (names.require(lines.get(0).tokens(), name) != ModNames.Kind.EXOGENOUS) {
            throw new InputException(
                    lines.get(0).tokens().place(name),
                    "Only an exogenous variable takes a shock, and " + name.text() + " is endogenous.");
        }
        Tokens periods = lines.get(1).tokens();
        Tokens values = lines.get(2).tokens();
        while (!periods.atEnd() || !values.atEnd()) {
            int first = Foreign.whole(periods, 0, LATEST, "a period for each value", SHOCK);
            int last = periods.accept(":") ? Foreign.whole(periods, first, LATEST, "the last period", SHOCK) : first;
            shocks.add(new ModStep.Dated(name, first, last, shockValue(values)));
            periods.accept(",");
            values.accept(",");
        }
    }

    /** Values stand side by side, so "1 -2" is two of them. */
    private Expression shockValue(Tokens values) {
        if (values.open("(")) {
            Expression value = new ModExpressions(values, names, ModNames.Kind.HELPER).checked();
            values.close();
            return value;
        }
        boolean negative = values.accept("-");
        values.accept("+");
        if (values.peek().kind() != Token.Kind.NUMBER) {
            throw values.expected("a value for each period: a number, or an expression in brackets", SHOCK);
        }
        Expression size = Expressions.number(Double.parseDouble(values.next().text()));
        return negative ? Expressions.negation(size) : size;
    }

    private Token variable(Tokens tokens) {
        Token name = tokens.name("a variable", "k = 12;");
        names.require(tokens, name);
        if (!names.isVariable(name.text())) {
            throw new InputException(tokens.place(name), name.text() + " is not a variable.");
        }
        return name;
    }
}

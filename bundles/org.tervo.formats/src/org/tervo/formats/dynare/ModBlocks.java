package org.tervo.formats.dynare;

import java.util.List;
import java.util.Set;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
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

    void value(ModStatements.Piece line) {
        Token name = variable(line.tokens());
        script.assignVariable(name, assigned(line));
    }

    void history(ModStatements.Piece line) {
        Tokens tokens = line.tokens();
        Token name = variable(tokens);
        tokens.expect("(", "k(0) = 12;");
        int period =
                tokens.accept("-")
                        ? -Foreign.whole(tokens, 0, LATEST, "a period", "k(-1) = 12;")
                        : Foreign.whole(tokens, 0, 0, "a period", "k(0) = 12;");
        tokens.expect(")", "k(0) = 12;");
        script.assignHistory(name, period, assigned(line));
    }

    void steadyModel(ModStatements.Piece line) {
        Tokens tokens = line.tokens();
        if (tokens.at("[")) {
            throw new InputException(
                    line.place(),
                    "An assignment to several names calls MATLAB, which is not supported.");
        }
        Token name = tokens.name("a name", "k = 12;");
        Expression value = assigned(line);
        if (names.kindOf(name.text()).isEmpty()) {
            names.declare(tokens, name, ModNames.Kind.HELPER, "");
        } else if (names.kindOf(name.text()).get() == ModNames.Kind.LOCAL) {
            throw new InputException(
                    line.place(),
                    name.text() + " is also local to the model. Give one of them another name.");
        }
        script.addToSteadyModel(name, value);
    }

    /** What follows a name: {@code = expression}. */
    Expression assigned(ModStatements.Piece line) {
        line.tokens().expect("=", "k = 12;");
        Expression value = new ModExpressions(line.tokens(), names, false).checked();
        line.requireEnd();
        return value;
    }

    void shocks(List<ModStatements.Piece> lines, boolean multiplies) {
        boolean warned = false;
        int at = 0;
        while (at < lines.size()) {
            List<ModStatements.Piece> group = lines.subList(at, Math.min(lines.size(), at + 3));
            ModStatements.Piece first = group.get(0);
            if (group.stream()
                    .map(ModStatements.Piece::word)
                    .toList()
                    .equals(List.of("var", "periods", "values"))) {
                diagnostics.attempt(() -> shock(group, multiplies));
                at += 2;
            } else if (!Set.of("var", "stderr", "corr").contains(first.word())) {
                diagnostics.error(first.place(), "A shock takes three lines: " + SHOCK);
            } else if (!warned) {
                diagnostics.warning(
                        first.place(),
                        "Variances and correlations of shocks play no part under perfect foresight,"
                                + " and are passed over.");
                warned = true;
            }
            at++;
        }
    }

    private void shock(List<ModStatements.Piece> lines, boolean multiplies) {
        lines.forEach(line -> line.tokens().next());
        Token name = variable(lines.get(0).tokens());
        if (names.require(lines.get(0).tokens(), name) != ModNames.Kind.EXOGENOUS) {
            throw new InputException(
                    lines.get(0).tokens().place(name),
                    "Only an exogenous variable takes a shock, and "
                            + name.text()
                            + " is endogenous.");
        }
        Tokens periods = lines.get(1).tokens();
        Tokens values = lines.get(2).tokens();
        while (!periods.atEnd() || !values.atEnd()) {
            int first = Foreign.whole(periods, 0, LATEST, "a period for each value", SHOCK);
            int last =
                    periods.accept(":")
                            ? Foreign.whole(periods, first, LATEST, "the last period", SHOCK)
                            : first;
            script.shock(name, first, last, shockValue(values), multiplies);
            periods.accept(",");
            values.accept(",");
        }
    }

    /** Values stand side by side, so "1 -2" is two of them. */
    private Expression shockValue(Tokens values) {
        if (values.open("(")) {
            Expression value = new ModExpressions(values, names, false).checked();
            values.close();
            return value;
        }
        boolean negative = values.accept("-");
        values.accept("+");
        if (values.peek().kind() != Token.Kind.NUMBER) {
            throw values.expected(
                    "a value for each period: a number, or an expression in brackets", SHOCK);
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

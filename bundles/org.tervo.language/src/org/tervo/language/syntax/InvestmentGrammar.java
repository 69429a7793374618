package org.tervo.language.syntax;

import java.util.List;
import org.tervo.base.InputException;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.model.investment.Capital;
import org.tervo.model.investment.InvestmentFactory;
import org.tervo.model.investment.Prospect;
import org.tervo.model.investment.Utility;

/** The statements of an investment problem. */
final class InvestmentGrammar {
    private static final InvestmentFactory MAKE = InvestmentFactory.eINSTANCE;
    static final Grammar MODEL = CommonGrammar.model(CommonGrammar.RUN)
            .with(
                    new Grammar.Rule("capital", "capital 30", InvestmentGrammar::capital),
                    new Grammar.Rule("utility", "utility log", InvestmentGrammar::utility),
                    new Grammar.Rule(
                            "prospect", "prospect mill ~ uniform(8, 18) price 10", InvestmentGrammar::prospect));
    private static final List<String> FORMS = List.of(
            "uniform(low, high)",
            "normal(mean, sd)",
            "lognormal(mu, sigma)",
            "triangular(low, mode, high)",
            "discrete(returns, probabilities)",
            "sample(\"table.csv\", column)");

    private InvestmentGrammar() {}

    private static void capital(StatementReader in) {
        Capital capital = MAKE.createCapital();
        capital.setName("capital");
        capital.setNameOffset(in.tokens().previous().offset());
        in.add(capital).setValue(in.expression());
    }

    private static void utility(StatementReader in) {
        Tokens tokens = in.tokens();
        Utility utility = in.labelled(MAKE.createUtility(), "utility");
        boolean called = tokens.ahead(1).is("(");
        if (called ? tokens.at("exponential") || tokens.at("quadratic") : tokens.at("log") || tokens.at("linear")) {
            utility.setFamily(tokens.next().text());
            if (tokens.open("(")) {
                utility.setValue(in.expression());
                tokens.close();
            }
        } else if (tokens.at("exponential") || tokens.at("quadratic")) {
            throw new InputException(
                    tokens.place(tokens.peek()), "Write exponential(aversion), or quadratic(wealth at its peak).");
        } else {
            utility.setValue(in.expression());
        }
    }

    private static void prospect(StatementReader in) {
        Tokens tokens = in.tokens();
        Prospect prospect = in.declare(MAKE.createProspect());
        in.expect("~");
        distribution(in, prospect);
        while (!tokens.atEnd()) {
            if (prospect.getPrice() == null && tokens.accept("price")) {
                prospect.setPrice(in.expressions().sum());
            } else if (prospect.getDelay() == null && tokens.accept("after")) {
                prospect.setDelay(in.expressions().sum());
                in.expect("rate");
                prospect.setRate(in.expressions().sum());
            } else {
                throw in.expected("'price', or 'after' with 'rate', each at most once");
            }
        }
    }

    private static void distribution(StatementReader in, Prospect prospect) {
        Tokens tokens = in.tokens();
        Token name = in.name("a distribution");
        List<String> names =
                FORMS.stream().map(form -> form.substring(0, form.indexOf('('))).toList();
        if (!names.contains(name.text())) {
            throw new InputException(Spelling.unknown(
                    tokens.place(name), "The distribution may be " + Words.anyOf(names) + ".", name.text(), names));
        }
        prospect.setDistribution(name.text());
        if (!tokens.open("(")) {
            throw in.expected("'('");
        }
        if (name.is("sample")) {
            prospect.getArguments().add(in.path());
            in.expect(",");
            prospect.setColumn((tokens.peek().kind() == Token.Kind.TEXT ? tokens.next() : in.name("a column")).text());
            tokens.close();
            return;
        }
        in.expressions().items(prospect.getArguments(), ")");
        String form = FORMS.get(names.indexOf(name.text()));
        if (prospect.getArguments().size() != form.split(",").length) {
            throw new InputException(tokens.place(name), "Write " + form + ".");
        }
    }
}

package org.tervo.language.syntax;

import java.util.List;
import org.eclipse.emf.ecore.EReference;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.base.Words;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.program.Chance;
import org.tervo.model.program.ChanceRow;
import org.tervo.model.program.ProgramFactory;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.program.RandomVariable;

/** Random variables and chance blocks. */
final class ChanceGrammar {
    static final Grammar ROWS = new Grammar(
            "in a chance block",
            List.of(new Grammar.Rule(Grammar.NO_KEYWORD, "for t in Month: level[t] <= capacity", ChanceGrammar::row)));
    private static final ProgramFactory MAKE = ProgramFactory.eINSTANCE;
    private static final List<String> ARGUMENTS = List.of("mean", "sd", "cov", "corr");
    private static final List<EReference> PARTS = List.of(
            ProgramPackage.Literals.RANDOM_VARIABLE__MEAN,
            ProgramPackage.Literals.RANDOM_VARIABLE__DEVIATION,
            ProgramPackage.Literals.RANDOM_VARIABLE__COVARIANCE,
            ProgramPackage.Literals.RANDOM_VARIABLE__CORRELATION);

    private ChanceGrammar() {}

    static void random(StatementReader in) {
        Tokens tokens = in.tokens();
        RandomVariable random = in.declare(MAKE.createRandomVariable());
        in.expect("~");
        if (!tokens.accept("normal")) {
            throw in.expected("'normal', the one distribution of a program");
        }
        if (!tokens.open("(")) {
            throw in.expected("'('");
        }
        for (boolean more = !tokens.at(")"); more; more = tokens.accept(",")) {
            argument(in, random);
        }
        tokens.close();
        if (random.getCovariance() == null == (random.getDeviation() == null)
                || random.getCovariance() != null && random.getCorrelation() != null) {
            throw new InputException(
                    tokens.place(tokens.previous()),
                    "Give the spread of " + random.getName() + " either by cov alone, or by sd with or without corr.");
        }
    }

    static void chance(StatementReader in) {
        Chance chance = MAKE.createChance();
        in.allowBlock(ROWS, row -> chance.getRows().add((ChanceRow) row));
        in.declare(chance);
        in.expect(">=");
        chance.setLevel(in.expressions().sum());
    }

    private static void argument(StatementReader in, RandomVariable random) {
        Token name = in.name(Words.anyOf(ARGUMENTS));
        Place place = in.tokens().place(name);
        if (!ARGUMENTS.contains(name.text())) {
            throw new InputException(Spelling.unknown(
                    place,
                    "A normal distribution takes " + Words.all(ARGUMENTS) + ", but no '" + name.text() + "'.",
                    name.text(),
                    ARGUMENTS));
        }
        EReference part = PARTS.get(ARGUMENTS.indexOf(name.text()));
        if (random.eIsSet(part)) {
            throw new InputException(place, name.text() + " is given twice.");
        }
        in.expect("=");
        random.eSet(part, in.expression());
    }

    private static void row(StatementReader in) {
        Tokens tokens = in.tokens();
        ChanceRow row = in.add(MAKE.createChanceRow());
        if (tokens.accept("for")) {
            do {
                row.getIndices().add(in.expressions().index());
            } while (tokens.accept(","));
            row.setFilter(tokens.accept("if") ? in.expression() : null);
            in.expect(":");
        }
        row.setLabel(in.label());
        Operation relation = in.relation();
        row.setRelation(relation);
        if (relation.getOperators().contains(Operator.EQUAL)) {
            throw new InputException(
                    tokens.place(tokens.previous()),
                    "An equality between random quantities holds with probability 0. Write <=, >= or a range.");
        }
    }
}

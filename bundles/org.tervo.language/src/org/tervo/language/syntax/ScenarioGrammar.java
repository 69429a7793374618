package org.tervo.language.syntax;

import java.util.List;
import org.tervo.model.econometric.Assignment;
import org.tervo.model.econometric.AssignmentOperator;
import org.tervo.model.econometric.EconometricFactory;
import org.tervo.model.econometric.Exogenize;
import org.tervo.model.econometric.Extension;
import org.tervo.model.econometric.ExtensionMethod;
import org.tervo.model.econometric.Scenario;
import org.tervo.model.econometric.Target;
import org.tervo.model.econometric.Track;

/** A scenario and its steps. */
final class ScenarioGrammar {
    private static final EconometricFactory MAKE = EconometricFactory.eINSTANCE;

    static final Grammar STEPS = new Grammar(
            "in a scenario",
            List.of(
                    new Grammar.Rule(Grammar.NO_KEYWORD, "g += 1 in 2001..2005", in -> assignment(in, false)),
                    new Grammar.Rule("addfactor", "addfactor cn += 1 in 2001", in -> assignment(in, true)),
                    new Grammar.Rule(
                            "addfactors",
                            "addfactors \"residuals.csv\"",
                            in -> EconometricGrammar.seriesFile(in, MAKE.createAddFactorFile())),
                    new Grammar.Rule("track", "track 2001..2010", ScenarioGrammar::track),
                    new Grammar.Rule("exogenize", "exogenize cn in 2001..2005", ScenarioGrammar::exogenize),
                    new Grammar.Rule("extend", "extend g growth 0.02 to 2030", ScenarioGrammar::extend),
                    new Grammar.Rule("steady", "steady in 0..100", in -> in.periods(in.add(MAKE.createSteadyState()))),
                    new Grammar.Rule("target", "target y = 66 by g in 2001", ScenarioGrammar::target)));

    private ScenarioGrammar() {}

    static void scenario(StatementReader in) {
        Scenario scenario = MAKE.createScenario();
        in.allowBlock(STEPS, scenario.getSteps()::add);
        in.declare(scenario);
        if (in.tokens().accept("extends")) {
            scenario.setBase(in.reference("a scenario"));
        }
        if (!in.tokens().at("{")) {
            throw in.expected(scenario.getBase() == null ? "'extends' or '{'" : "'{'");
        }
    }

    /** Takes the word addfactor, unless it is itself the name of a variable. */
    static boolean addFactorWord(StatementReader in) {
        return in.tokens().ahead(1).isName()
                && !in.tokens().ahead(1).first()
                && in.tokens().accept("addfactor");
    }

    private static void assignment(StatementReader in, boolean addFactor) {
        Assignment assignment = in.add(MAKE.createAssignment());
        assignment.setAddFactor(addFactor);
        assignment.setVariable(in.reference("a variable"));
        Token sign = in.tokens().peek();
        AssignmentOperator operator = sign.kind() == Token.Kind.SIGN ? AssignmentOperator.get(sign.text()) : null;
        if (operator == null) {
            throw in.expected("=, +=, -=, *= or /=");
        }
        in.tokens().next();
        assignment.setOperator(operator);
        assignment.setValue(in.expression());
        in.periods(assignment);
    }

    private static void track(StatementReader in) {
        Track track = in.add(MAKE.createTrack());
        if (in.tokens().accept("in") || !in.tokens().atEnd() && !in.tokens().at("}")) {
            track.setPeriods(in.expressions().rangeOrExpression());
        }
    }

    private static void exogenize(StatementReader in) {
        Exogenize exogenize = in.add(MAKE.createExogenize());
        do {
            exogenize.getVariables().add(in.reference("an endogenous variable"));
        } while (in.tokens().accept(","));
        in.periods(exogenize);
    }

    private static void extend(StatementReader in) {
        Extension extension = in.add(MAKE.createExtension());
        Tokens tokens = in.tokens();
        do {
            extension.getVariables().add(in.reference("a variable"));
        } while (tokens.accept(","));
        ExtensionMethod method = ExtensionMethod.get(tokens.peek().text());
        if (method == null) {
            throw in.expected("constant, linear, growth or seasonal");
        }
        tokens.next();
        extension.setMethod(method);
        if (method != ExtensionMethod.CONSTANT && !tokens.atEnd() && !tokens.at("to") && !tokens.at("}")) {
            extension.setAmount(in.expression());
        }
        if (tokens.accept("to")) {
            extension.setLast(in.expression());
        }
    }

    private static void target(StatementReader in) {
        Target target = in.add(MAKE.createTarget());
        target.setVariable(in.reference("an endogenous variable"));
        in.expect("=");
        target.setValue(in.expression());
        in.expect("by");
        target.setAddFactor(addFactorWord(in));
        target.setInstrument(in.reference("an instrument"));
        in.periods(target);
    }
}

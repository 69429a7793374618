package org.tervo.language.syntax;

import org.tervo.model.allocation.AllocationFactory;
import org.tervo.model.allocation.JointFunction;

/** The statements of an allocation problem. */
final class AllocationGrammar {
    private static final AllocationFactory MAKE = AllocationFactory.eINSTANCE;
    static final Grammar MODEL = CommonGrammar.model(CommonGrammar.RUN)
            .with(
                    new Grammar.Rule("member", "member anna = 0.6", AllocationGrammar::members),
                    new Grammar.Rule("income", "income 3*anna + 2*bela - anna^2", in -> function(in, false)),
                    new Grammar.Rule("cost", "cost coalitions \"costs.csv\"", in -> function(in, true)));

    private AllocationGrammar() {}

    private static void function(StatementReader in, boolean cost) {
        JointFunction function = in.labelled(MAKE.createJointFunction(), cost ? "cost" : "income");
        function.setCost(cost);
        function.setTabulated(
                in.tokens().ahead(1).kind() == Token.Kind.TEXT && in.tokens().accept("coalitions"));
        function.setValue(function.isTabulated() ? in.path() : in.expression());
    }

    private static void members(StatementReader in) {
        in.declareEach(
                MAKE::createParticipant, member -> member.setValue(in.tokens().accept("=") ? in.expression() : null));
    }
}

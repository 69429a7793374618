package org.tervo.language.syntax;

import org.tervo.model.core.TextLiteral;
import org.tervo.model.fit.FitFactory;
import org.tervo.model.fit.Observation;

/** The statements of a fit. */
final class FitGrammar {
    private static final FitFactory MAKE = FitFactory.eINSTANCE;
    static final Grammar MODEL = CommonGrammar.model(CommonGrammar.RUN)
            .with(
                    new Grammar.Rule("data", "data \"measurements.csv\"", in -> {
                        TextLiteral path = in.path();
                        in.add(MAKE.createFitData()).setPath(path);
                    }),
                    ProgramGrammar.VARIABLE,
                    new Grammar.Rule("observe", "observe y ~ a*exp(-b*x) weight 1/sd^2", FitGrammar::observation));

    private FitGrammar() {}

    private static void observation(StatementReader in) {
        Observation observation = in.labelled(MAKE.createObservation(), "observation");
        observation.setMeasured(in.expressions().sum());
        in.expect("~");
        observation.setFormula(in.expressions().sum());
        observation.setWeight(in.tokens().accept("weight") ? in.expressions().sum() : null);
    }
}

package org.tervo.language.validation;

import org.tervo.base.Words;
import org.tervo.language.LoadedModel;
import org.tervo.language.Places;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.model.core.Call;

/** A function gets as many arguments as it takes. */
public final class ArgumentCounts {
    private ArgumentCounts() {}

    public static void check(LoadedModel model, Call call) {
        int given = call.getArguments().size();
        if (given < BuiltIns.fewestArguments(call.getFunction())
                || given > BuiltIns.mostArguments(call.getFunction())) {
            String message = call.getFunction().getLiteral()
                    + " cannot take "
                    + Words.count(given, "argument")
                    + ". Write "
                    + BuiltIns.usage(call.getFunction())
                    + ".";
            model.diagnostics().error(Places.of(call), message);
        }
    }
}

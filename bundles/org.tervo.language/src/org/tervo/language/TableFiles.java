package org.tervo.language;

import org.tervo.model.allocation.JointFunction;
import org.tervo.model.core.Adjustable;
import org.tervo.model.core.Call;
import org.tervo.model.core.Function;
import org.tervo.model.core.TextLiteral;
import org.tervo.model.econometric.Coefficient;
import org.tervo.model.fit.FitData;
import org.tervo.model.investment.Prospect;
import org.tervo.model.program.Decision;
import org.tervo.model.program.RandomVariable;

/** Reads the tables that sets and parameters name. */
final class TableFiles {
    private TableFiles() {}

    /** Any other text is a label. */
    static boolean isPath(TextLiteral text) {
        return text.eContainer() instanceof Adjustable
                || text.eContainer() instanceof JointFunction
                || text.eContainer() instanceof Prospect
                || text.eContainer() instanceof FitData
                || text.eContainer() instanceof RandomVariable
                || text.eContainer() instanceof Coefficient
                || text.eContainer() instanceof Decision
                || text.eContainer() instanceof Call call
                        && (call.getFunction() == Function.ROWS || call.getFunction() == Function.COLUMNS);
    }

    static void check(LoadedModel model, TextLiteral text) {
        if (isPath(text)) {
            model.inputs().table(text);
        } else if (!text.getOptions().isEmpty()) {
            model.diagnostics().error(Places.of(text), "Only a table's path takes options.");
        }
    }
}

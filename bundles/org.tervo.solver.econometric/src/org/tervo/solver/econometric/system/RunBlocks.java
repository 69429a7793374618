package org.tervo.solver.econometric.system;

import org.tervo.base.Diagnostics;
import org.tervo.language.Places;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;

/** What the block of an econometric run may hold, unless it optimises. */
public final class RunBlocks {
    private RunBlocks() {}

    public static void check(Run run, Diagnostics diagnostics) {
        for (Statement statement : run.getStatements()) {
            if (!(statement instanceof Parameter || statement instanceof Expectation)) {
                diagnostics.error(
                        Places.of(statement),
                        run.getTask() + " has no use for this. Its block holds 'param' and 'expect'.");
            }
        }
    }
}

package org.tervo.report;

import java.util.List;
import java.util.Optional;
import org.tervo.model.results.Level;
import org.tervo.model.results.ProgramResult;

/**
 * The tables of a solved program.
 *
 * @deprecated {@link Sheets#of} gives the tables of any result.
 */
@Deprecated
public record ProgramSheets(ProgramResult result) {
    private static final Moved<ProgramResult> MOVED = new Moved<>(ProgramResult.class);

    public static boolean isBinding(Level level) {
        return MOVED.<Boolean>call(null, "isBinding", level);
    }

    public List<Level> variableLevels() {
        return MOVED.call(result, "variableLevels");
    }

    public Optional<Sheet> variables() {
        return MOVED.call(result, "variables");
    }

    public Optional<Sheet> constraints() {
        return MOVED.call(result, "constraints");
    }

    public Optional<Sheet> expressions() {
        return MOVED.call(result, "expressions");
    }

    public List<Sheet> proofs() {
        return MOVED.call(result, "proofs");
    }

    public List<Sheet> families() {
        return MOVED.call(result, "families");
    }
}

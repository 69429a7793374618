package org.tervo.solver.econometric.system;

import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.core.Symbol;
import org.tervo.translate.Instance;

/**
 * A series that the equations read, and its place in each row of a {@link Frame}.
 *
 * @param instance what it belongs to in the model; nothing for the built-in time and objective
 */
public record Column(
        int id, Role role, String name, @Nullable Instance instance) {
    /** A kept column holds the data of a variable, for periods in which none of its branches applies. */
    public enum Role {
        ENDOGENOUS,
        ADD_FACTOR,
        KEPT,
        EXOGENOUS,
        COEFFICIENT,
        TIME,
        OBJECTIVE,
        /** The value of another column in one period, repeated in all. */
        FIXED
    }

    public @Nullable Symbol symbol() {
        Instance owner = instance;
        return owner == null ? null : owner.symbol();
    }

    /** Its name in results. */
    public String key() {
        return role == Role.ADD_FACTOR ? "addfactor:" + name : name;
    }

    /** Its name in a sentence. */
    @Override
    public String toString() {
        return role == Role.ADD_FACTOR ? "the add-factor of " + name : name;
    }
}

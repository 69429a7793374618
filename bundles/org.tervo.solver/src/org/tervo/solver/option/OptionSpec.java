package org.tervo.solver.option;

import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Numbers;

/**
 * An option of a task.
 *
 * @param fallback the value where none is written; if null, the help says what happens then
 */
public record OptionSpec<T>(
        String id, OptionType<T> type, @Nullable T fallback, String help) {
    /** The default as it would be written, or an empty text. */
    public String fallbackText() {
        Object value = fallback;
        return value instanceof Double number ? Numbers.exact(number) : value == null ? "" : value.toString();
    }
}

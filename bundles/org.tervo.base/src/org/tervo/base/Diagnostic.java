package org.tervo.base;

import java.util.Locale;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A finding about an input.
 *
 * @param replacement text that would mend the fault if put in the place's stead
 */
public record Diagnostic(
        Severity severity,
        Place place,
        String message,
        @Nullable String replacement) {
    /** An error stops the model from running; a warning does not. */
    public enum Severity {
        ERROR,
        WARNING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Diagnostic error(Place place, String message) {
        return new Diagnostic(Severity.ERROR, place, message, null);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String toString() {
        return place.file() + ":" + place.line() + ":" + place.column() + ": " + severity.label() + ": " + message;
    }
}

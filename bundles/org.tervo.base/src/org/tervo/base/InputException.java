package org.tervo.base;

/** A fault in the user's input that ends the step at hand. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient Diagnostic diagnostic;

    public InputException(Diagnostic diagnostic) {
        super(diagnostic.message(), null, false, false);
        this.diagnostic = diagnostic;
    }

    public InputException(Place place, String message) {
        this(Diagnostic.error(place, message));
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }
}

package org.tervo.language.edit;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Optionals;

/** A gesture cannot be carried out, for a reason that the user can act on. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Remedy remedy;

    /** A gesture that would clear the way, and the words that offer it. */
    public record Remedy(String offer, Gesture gesture) {}

    public Refusal(String reason) {
        this(reason, null);
    }

    public Refusal(String reason, @Nullable Remedy remedy) {
        super(reason, null, false, false);
        this.remedy = remedy;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    public Optional<Remedy> remedy() {
        return Optionals.of(remedy);
    }
}

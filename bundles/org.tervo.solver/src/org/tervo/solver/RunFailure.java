package org.tervo.solver;

import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.core.Declaration;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;

/** Ends a run, with the reason in the model's own names and periods. */
public class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Declaration culprit;

    /** Takes the element that the user should look at first, if there is one. */
    public RunFailure(String message, @Nullable Declaration culprit) {
        super(message, null, false, false);
        this.culprit = culprit;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** The same failure, after words that say what it is part of. */
    public RunFailure prefixed(String words) {
        return new RunFailure(words + reason(), culprit);
    }

    public RunFailure followedBy(String words) {
        return new RunFailure(reason() + words, culprit);
    }

    /** Makes a result, which may hold what was found so far, say how the run ended. */
    public void mark(RunResult result) {
        result.setStatus(Status.FAILED);
        result.setMessage(getMessage());
        result.setCulprit(culprit);
    }
}

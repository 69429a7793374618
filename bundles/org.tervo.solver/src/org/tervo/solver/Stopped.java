package org.tervo.solver;

import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;

/** The run was cancelled or is out of time. */
public final class Stopped extends RunFailure {
    private static final long serialVersionUID = 1L;

    public Stopped(String message) {
        super(message, null);
    }

    @Override
    public void mark(RunResult result) {
        super.mark(result);
        result.setStatus(Status.LIMIT);
    }
}

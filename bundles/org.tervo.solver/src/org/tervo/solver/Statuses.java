package org.tervo.solver;

import org.tervo.model.results.Status;

/** What a status means for a build. */
public final class Statuses {
    private Statuses() {}

    public static boolean reachedGoal(Status status) {
        return switch (status) {
            case OK, OPTIMAL, LOCAL, BEST_FOUND -> true;
            case FAILED, INFEASIBLE, UNBOUNDED, LIMIT -> false;
        };
    }
}

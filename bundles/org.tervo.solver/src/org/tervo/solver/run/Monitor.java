package org.tervo.solver.run;

/** How a front watches and cancels runs. A solver's threads may call it. */
public interface Monitor {
    Monitor NONE = () -> false;

    boolean isCancelled();

    /** Takes the share of that run which is done, from 0 to 1. */
    default void progress(String run, double share, String stage) {}
}

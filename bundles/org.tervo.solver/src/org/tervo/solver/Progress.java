package org.tervo.solver;

/** A solver's line to whoever waits for it. Any thread may use it. */
public interface Progress {
    /**
     * Cheap enough for every iteration.
     *
     * @throws Stopped if the run was cancelled or is out of time
     */
    void checkpoint();

    /**
     * Says how far the run is, and is a checkpoint too.
     *
     * @param share from 0 to 1
     * @param stage in the model's terms, such as a period
     */
    void report(double share, String stage);

    /** Tells the objective at each better point of a search. */
    default void improved(double objective) {}
}

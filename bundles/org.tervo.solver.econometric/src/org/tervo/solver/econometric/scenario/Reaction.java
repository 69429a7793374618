package org.tervo.solver.econometric.scenario;

import org.tervo.solver.econometric.system.Frame;

/** Sets a period's instruments before it is solved. */
public interface Reaction {
    Reaction NONE = (frame, period, disturb) -> disturb.run();

    /** It runs what adds the period's shocks once, before or after it acts. */
    void act(Frame frame, int period, Runnable disturb);
}

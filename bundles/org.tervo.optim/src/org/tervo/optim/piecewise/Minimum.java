package org.tervo.optim.piecewise;

import java.util.OptionalInt;
import org.tervo.optim.nonlinear.Grg;

/**
 * Where a search ended, and what a fresh look at the slopes there shows.
 *
 * @param slopeAlong a column or row along which the objective still seems to fall
 * @param closesGap whether, if the program is convex, no point is better by a millionth
 * @param isFlat whether slopes and curvature are lost in rounding, and so show nothing
 */
public record Minimum(Grg.Solution solution, OptionalInt slopeAlong, boolean closesGap, boolean isFlat) {
    /** For a search that did not end at a stationary point. */
    public static Minimum unproved(Grg.Solution solution) {
        return new Minimum(solution, OptionalInt.empty(), false, false);
    }

    public boolean hasEnded() {
        return Minimizer.hasEnded(solution);
    }

    /** The same, as found after so many iterations in all. */
    public Minimum after(int iterations) {
        return new Minimum(
                new Grg.Solution(solution.outcome(), solution.values(), solution.reducedCosts(), iterations),
                slopeAlong,
                closesGap,
                isFlat);
    }
}

package org.tervo.optim.search;

import java.util.function.Predicate;

/** Goes downhill from a point. */
public interface LocalSearch {
    /**
     * Where it ended.
     *
     * @param settled whether that is a local minimum
     * @param curvature an estimate of the second derivatives there, or none
     */
    record End(Spot spot, boolean settled, double[][] curvature) {
        public End(Spot spot, boolean settled) {
            this(spot, settled, new double[0][]);
        }
    }

    /**
     * Ends in the cube, at a point no higher than the start.
     *
     * @param pointless is told the better points on the way, and may end the search
     */
    End descend(Spot start, Predicate<Spot> pointless);
}

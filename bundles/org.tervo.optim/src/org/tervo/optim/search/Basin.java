package org.tervo.optim.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tervo.math.normal.Vectors;

/**
 * A local minimum, with the points that are taken to lead to it. Distances are in its own curvature, scaled to keep
 * volumes.
 */
final class Basin {
    private final List<Spot> members = new ArrayList<>();
    private final double[][] metric;
    private Spot bottom;

    Basin(LocalSearch.End end) {
        bottom = end.spot();
        members.add(bottom);
        double determinant = end.curvature().length == 0 ? 0 : CommonOps_DDRM.det(new DMatrixRMaj(end.curvature()));
        metric = determinant > 0 && Double.isFinite(determinant)
                ? Stream.of(end.curvature())
                        .map(row -> Vectors.times(Math.pow(determinant, -1.0 / row.length), row))
                        .toArray(double[][]::new)
                : new double[0][];
    }

    Spot bottom() {
        return bottom;
    }

    void add(Spot spot) {
        members.add(spot);
    }

    /** Another search has ended at the same minimum. */
    void deepen(Spot spot) {
        bottom = spot.value() < bottom.value() ? spot : bottom;
    }

    /** Whether a member that is no higher lies within a distance. */
    boolean reaches(Spot spot, double distance) {
        for (Spot member : members) {
            if (member.value() <= spot.value()) {
                double[] step = Vectors.difference(spot.at(), member.at());
                double square = metric.length == 0 ? Vectors.dot(step, step) : 0;
                for (int row = 0; row < metric.length; row++) {
                    square += step[row] * Vectors.dot(metric[row], step);
                }
                if (square <= distance * distance) {
                    return true;
                }
            }
        }
        return false;
    }
}

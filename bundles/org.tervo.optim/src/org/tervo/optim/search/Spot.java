package org.tervo.optim.search;

import java.util.function.ToDoubleFunction;
import org.tervo.math.normal.Vectors;

/** A point of the cube with its value, which is infinite where the function is undefined. */
public record Spot(double[] at, double value) {
    public static Spot of(double[] at, ToDoubleFunction<double[]> function) {
        double value = function.applyAsDouble(at);
        return new Spot(at, Double.isFinite(value) ? value : Double.POSITIVE_INFINITY);
    }

    double distance(Spot other) {
        return Vectors.norm(Vectors.difference(at, other.at));
    }
}

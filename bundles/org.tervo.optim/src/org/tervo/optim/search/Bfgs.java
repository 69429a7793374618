package org.tervo.optim.search;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tervo.math.normal.Vectors;

/** A quasi-Newton descent within the cube. Its line search takes values alone, as a gradient costs as much as many. */
public record Bfgs(ToDoubleFunction<double[]> function, Slopes slopes) implements LocalSearch {
    /** Short steps keep it in the basin that it starts in. */
    private static final double FIRST_STEP = 0.15;

    private static final double LONGEST_STEP = 0.6;
    /** In the cube, whose side is 2. Values do not tell nearer points apart around a minimum. */
    private static final double SHORTEST_STEP = 1e-10;
    /** A Newton step this short means that the minimum is reached; it is a twentieth of what tells two minima apart. */
    private static final double NEAR = 1e-4;

    /** The root of the machine precision, which balances the truncation and the rounding of a forward difference. */
    private static final double DIFFERENCE_STEP = 1e-8;

    /**
     * The curvature condition: with a smaller cosine between a step and the change of the gradient, the update is
     * skipped.
     */
    private static final double LEAST_COSINE = 1e-8;

    /**
     * A predicted decrease of this share of the value is not worth a line search: it leaves the first ten digits alone.
     */
    private static final double NEGLIGIBLE_DECREASE = 1e-11;

    /** Gives the gradient at a point whose value is known. */
    public interface Slopes {
        double[] at(Spot spot);
    }

    /** With gradients from forward differences. */
    public static Bfgs byDifferences(ToDoubleFunction<double[]> function) {
        return new Bfgs(function, spot -> IntStream.range(0, spot.at().length)
                .mapToDouble(axis -> {
                    double[] moved = spot.at().clone();
                    moved[axis] += moved[axis] > 0 ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
                    return (function.applyAsDouble(moved) - spot.value()) / (moved[axis] - spot.at()[axis]);
                })
                .toArray());
    }

    @Override
    public End descend(Spot start, Predicate<Spot> pointless) {
        Spot spot = start;
        double[] gradient = slopes.at(spot);
        double[][] curvature = diagonal(gradient.length, Vectors.norm(gradient) / FIRST_STEP);
        boolean learnt = false;
        for (int iteration = 0;
                iteration < 200 + 50 * gradient.length && Double.isFinite(Vectors.norm(gradient));
                iteration++) {
            double[] direction = direction(spot.at(), gradient, curvature);
            double length = Vectors.norm(direction);
            Spot next = length < SHORTEST_STEP || learnt && promisesNothing(spot, gradient, direction)
                    ? spot
                    : lineSearch(spot, gradient, Vectors.times(Math.min(1, LONGEST_STEP / length), direction));
            if (next == spot && (!learnt || length < NEAR)) {
                return learnt ? new End(spot, true, curvature) : new End(spot, leftPlateau(start, spot, gradient));
            }
            if (next == spot) {
                curvature = diagonal(gradient.length, Vectors.norm(gradient) / FIRST_STEP);
                learnt = false;
                continue;
            }
            if (pointless.test(next)) {
                return new End(next, false);
            }
            double[] later = slopes.at(next);
            double[] step = Vectors.difference(next.at(), spot.at());
            double[] change = Vectors.difference(later, gradient);
            if (Vectors.dot(step, change) > LEAST_COSINE * Vectors.norm(step) * Vectors.norm(change)) {
                curvature = updated(
                        learnt ? curvature : diagonal(step.length, Vectors.dot(step, change) / Vectors.dot(step, step)),
                        step,
                        change);
                learnt = true;
            } else if (!learnt) {
                curvature = diagonal(step.length, Vectors.norm(later) / Vectors.norm(step));
            }
            spot = next;
            gradient = later;
        }
        return new End(spot, spot != start && !Double.isFinite(Vectors.norm(gradient)));
    }

    private static boolean promisesNothing(Spot spot, double[] gradient, double[] direction) {
        return Vectors.norm(direction) < NEAR
                && -Vectors.dot(gradient, direction) <= NEGLIGIBLE_DECREASE * Math.abs(spot.value());
    }

    /** The start itself if nothing along the direction is lower. */
    private Spot lineSearch(Spot from, double[] gradient, double[] direction) {
        double slope = Vectors.dot(gradient, direction);
        for (double share = 1; share * Vectors.norm(direction) >= SHORTEST_STEP / 10; ) {
            Spot tried = Spot.of(Cube.along(from.at(), direction, share), function);
            double fall = from.value() - tried.value();
            if (fall > 0) {
                for (double further = 2;
                        share == 1
                                && fall > -0.8 * slope * further / 2
                                && further * Vectors.norm(direction) < 2 * LONGEST_STEP;
                        further *= 2) {
                    Spot beyond = Spot.of(Cube.along(from.at(), direction, further), function);
                    if (!(beyond.value() < tried.value())) {
                        break;
                    }
                    tried = beyond;
                    fall = from.value() - tried.value();
                }
                return tried;
            }
            share *= Math.max(0.1, Math.min(0.5, 0.5 * share * slope / (share * slope + fall)));
        }
        return from;
    }

    /** Newton's, over the axes that no bound holds. */
    private static double[] direction(double[] point, double[] gradient, double[][] curvature) {
        int[] free = IntStream.range(0, point.length)
                .filter(axis -> Math.abs(point[axis]) < 1 || point[axis] * gradient[axis] > 0)
                .toArray();
        double[] direction = new double[point.length];
        if (free.length == 0 || !(Vectors.norm(gradient) > 0)) {
            return direction;
        }
        DMatrixRMaj hessian = new DMatrixRMaj(free.length, free.length);
        DMatrixRMaj downhill = new DMatrixRMaj(free.length, 1);
        for (int row = 0; row < free.length; row++) {
            for (int column = 0; column < free.length; column++) {
                hessian.set(row, column, curvature[free[row]][free[column]]);
            }
            downhill.set(row, -gradient[free[row]]);
        }
        DMatrixRMaj step = new DMatrixRMaj(free.length, 1);
        if (CommonOps_DDRM.solve(hessian, downhill, step) && Double.isFinite(Vectors.norm(step.data))) {
            for (int i = 0; i < free.length; i++) {
                direction[free[i]] = step.get(i);
            }
        }
        return direction;
    }

    /** The BFGS update. Overwrites the matrix and returns it. */
    private static double[][] updated(double[][] curvature, double[] step, double[] change) {
        double[] expected =
                Stream.of(curvature).mapToDouble(row -> Vectors.dot(row, step)).toArray();
        for (int row = 0; row < step.length; row++) {
            Vectors.add(change[row] / Vectors.dot(step, change), change, curvature[row]);
            Vectors.add(-expected[row] / Vectors.dot(step, expected), expected, curvature[row]);
        }
        return curvature;
    }

    /** A start without any slope is no minimum, only flat. */
    private static boolean leftPlateau(Spot start, Spot end, double[] gradient) {
        return end != start || Vectors.norm(gradient) > 0;
    }

    private static double[][] diagonal(int size, double value) {
        double[][] matrix = new double[size][size];
        IntStream.range(0, size).forEach(axis -> matrix[axis][axis] = value);
        return matrix;
    }
}

package org.tervo.optim.fitting;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Looks for a better point by comparing sums of squares alone, over steps of many lengths, so that neither a wrong or
 * vanishing slope, nor a saddle, nor the far side of a kink passes for a minimum.
 */
final class ValueProbe {
    /** Steps run between these shares of a parameter's size. */
    private static final double SHORTEST = 1e-7;

    private static final double LONGEST = 20;
    private static final double SMOOTH_GROWTH = 10;

    /** Along a linear parameter the sum is a parabola, on which a few steps show any fall. */
    private static final double PARABOLA_GROWTH = 1000;

    /** Between kinks, a lower valley can be narrow. */
    private static final double KINKED_GROWTH = 1.5;

    /** These steps grow slowly and each costs a regression, so they leave the shortest ones to the plain moves. */
    private static final double SHORTEST_ACROSS_KINKS = 1e-5;

    /** Further parameters move only together with others, which bounds the work. */
    private static final int MOST_SINGLE_MOVES = 50;

    private static final int MOST_JOINT_MOVES = 8;

    private final Residuals residuals;
    private final List<Parameter> parameters;
    private final double[] origin;
    private double least;
    private Optional<double[]> better = Optional.empty();

    /** Takes the sum of squares that a point must stay below to count as better. */
    ValueProbe(Residuals residuals, List<Parameter> parameters, double[] origin, double toBeat) {
        this.residuals = residuals;
        this.parameters = parameters;
        this.origin = origin;
        least = toBeat;
    }

    /** The best of the points tried so far, if it beats the origin. */
    Optional<double[]> better() {
        return better;
    }

    void moveSinglyAndJointly() {
        int count = origin.length;
        for (int i = 0; i < Math.min(count, MOST_SINGLE_MOVES); i++) {
            walk(axis(i), SHORTEST, parameters.get(i).linear() ? PARABOLA_GROWTH : SMOOTH_GROWTH, point -> point);
        }
        double growth = parameters.stream().allMatch(Parameter::linear) ? PARABOLA_GROWTH : SMOOTH_GROWTH;
        SplittableRandom random = new SplittableRandom(1);
        for (int move = 0; move < Math.min(MOST_JOINT_MOVES, 2 * (count - 1)); move++) {
            double[] direction = new double[count];
            for (int i = 0; i < count; i++) {
                direction[i] = random.nextDouble(-1, 1) * parameters.get(i).scaleAt(origin[i]);
            }
            walk(direction, SHORTEST, growth, point -> point);
        }
    }

    /** Moves each nonlinear parameter, such as a threshold, while the linear ones follow it. */
    void moveAcrossKinks(VariableProjection projection) {
        int[] nonlinear = projection.nonlinear();
        for (int i = 0; i < Math.min(nonlinear.length, MOST_SINGLE_MOVES); i++) {
            walk(axis(nonlinear[i]), SHORTEST_ACROSS_KINKS, KINKED_GROWTH, projection::completed);
        }
    }

    private double[] axis(int parameter) {
        double[] direction = new double[origin.length];
        direction[parameter] = parameters.get(parameter).scaleAt(origin[parameter]);
        return direction;
    }

    private void walk(double[] direction, double shortest, double growth, UnaryOperator<double[]> follow) {
        for (double length = shortest; length < LONGEST; length *= growth) {
            for (int side = 1; side >= -1; side -= 2) {
                double[] point = new double[origin.length];
                for (int i = 0; i < point.length; i++) {
                    point[i] = parameters.get(i).confine(origin[i] + side * length * direction[i]);
                }
                point = follow.apply(point);
                double sum = residuals.sumOfSquares(point);
                if (sum < least) {
                    least = sum;
                    better = Optional.of(point);
                }
            }
        }
    }
}

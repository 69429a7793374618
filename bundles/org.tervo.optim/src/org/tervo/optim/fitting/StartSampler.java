package org.tervo.optim.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws starts around the parameters' natural sizes. The draws are the same in every run, and
 * change with the units as the answer does.
 */
final class StartSampler {
    /** A draw lies within so many powers of ten of a natural size. */
    private static final double DECADES = 3.5;

    /** Starts whose sums of squares differ by a smaller share lie on one plateau. */
    private static final double SAME_HEIGHT = 1e-4;

    private final Residuals residuals;
    private final List<Parameter> parameters;
    private final VariableProjection projection;
    private final SplittableRandom random = new SplittableRandom(1);

    private record Sample(double[] point, double sumOfSquares) {}

    StartSampler(Residuals residuals, List<Parameter> parameters, VariableProjection projection) {
        this.residuals = residuals;
        this.parameters = parameters;
        this.projection = projection;
    }

    /** Each parameter at its given start, or else at its natural size. */
    double[] natural() {
        double[] point = new double[parameters.size()];
        for (int i = 0; i < point.length; i++) {
            Parameter parameter = parameters.get(i);
            point[i] =
                    Double.isNaN(parameter.start())
                            ? inside(parameter, parameter.sizes()[0], 0.5)
                            : parameter.confine(parameter.start());
        }
        return point;
    }

    /** The few of many draws that fit best. */
    List<double[]> best(int few, int draws) {
        List<Sample> samples = new ArrayList<>();
        for (int draw = 0; draw < draws; draw++) {
            double[] point = natural();
            for (int i : projection.nonlinear()) {
                point[i] = draw(parameters.get(i));
            }
            point = projection.completed(point);
            double sum = residuals.sumOfSquares(point);
            if (Double.isFinite(sum)) {
                samples.add(new Sample(point, sum));
            }
        }
        samples.sort(Comparator.comparingDouble(Sample::sumOfSquares));
        List<double[]> best = new ArrayList<>();
        double last = -1;
        for (Sample sample : samples) {
            if (best.size() < few && sample.sumOfSquares() > last * (1 + SAME_HEIGHT)) {
                best.add(sample.point());
                last = sample.sumOfSquares();
            }
        }
        return best;
    }

    private double draw(Parameter parameter) {
        if (!Double.isNaN(parameter.start()) && random.nextInt(5) == 0) {
            return parameter.confine(parameter.start());
        }
        double[] sizes = parameter.sizes();
        double share = random.nextDouble();
        double size =
                share * sizes[random.nextInt(sizes.length)]
                        + (1 - share) * sizes[random.nextInt(sizes.length)];
        // A threshold or a peak lies among the data, so half of the draws keep the size as it is.
        if (random.nextBoolean()) {
            size *= Math.pow(10, DECADES * (random.nextDouble() - random.nextDouble()));
        }
        return inside(parameter, random.nextInt(4) == 0 ? -size : size, random.nextDouble());
    }

    /** The value or its negative; if neither is inside the bounds, a point that is. */
    private static double inside(Parameter parameter, double value, double shareOfRange) {
        if (parameter.isInside(value) || parameter.isInside(-value)) {
            return parameter.isInside(value) ? value : -value;
        }
        double range = parameter.upper() - parameter.lower();
        if (Double.isFinite(range)) {
            return parameter.lower() + shareOfRange * range;
        }
        return Double.isFinite(parameter.lower())
                ? parameter.lower() + Math.abs(value)
                : parameter.upper() - Math.abs(value);
    }
}

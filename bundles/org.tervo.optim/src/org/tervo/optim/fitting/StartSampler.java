package org.tervo.optim.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Draws starts around the parameters' natural sizes. The draws are the same in every run, and change with the units as
 * the answer does.
 */
final class StartSampler {
    /** A draw lies within so many powers of ten of a natural size. */
    private static final double DECADES = 3.5;

    /** A part of the spread of the data lies within so many powers of ten of the whole. */
    private static final double PART_DECADES = 1.7;

    /** Starts whose sums of squares differ by a smaller share lie on one plateau. */
    private static final double SAME_HEIGHT = 1e-4;

    /** Sizes that differ by a smaller share do not depend on the level of the data. */
    private static final double SAME_SIZE = 1e-5;

    private final Residuals residuals;
    private final List<Parameter> parameters;
    private final VariableProjection projection;
    private final SplittableRandom random = new SplittableRandom(1);

    /** How far the sizes differ over the data, as a share: 0.01 for twenty years around 2000. */
    private final double spread;

    private record Sample(double[] point, double sumOfSquares) {}

    StartSampler(Residuals residuals, List<Parameter> parameters, VariableProjection projection) {
        this.residuals = residuals;
        this.parameters = parameters;
        this.projection = projection;
        double widest = 0;
        for (int i : projection.nonlinear()) {
            DoubleSummaryStatistics sizes =
                    Arrays.stream(parameters.get(i).sizes()).summaryStatistics();
            widest = Math.max(widest, 1 - sizes.getMin() / sizes.getMax());
        }
        spread = widest > SAME_SIZE ? widest : 1;
    }

    /** Each parameter at its given start, or else at its natural size. */
    double[] natural() {
        double[] point = new double[parameters.size()];
        for (int i = 0; i < point.length; i++) {
            Parameter parameter = parameters.get(i);
            point[i] = Double.isNaN(parameter.start())
                    ? inside(parameter, parameter.sizes()[0], 0.5)
                    : parameter.confine(parameter.start());
        }
        return point;
    }

    /**
     * The few of many draws that fit best.
     *
     * @param kept a point from which each draw takes about half of its values
     */
    List<double[]> best(int few, int draws, Optional<double[]> kept) {
        List<Sample> samples = new ArrayList<>();
        for (int draw = 0; draw < draws; draw++) {
            double[] point = natural();
            for (int i : projection.nonlinear()) {
                point[i] = kept.isPresent() && random.nextBoolean() ? kept.get()[i] : draw(parameters.get(i));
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
        double size = share * sizes[random.nextInt(sizes.length)] + (1 - share) * sizes[random.nextInt(sizes.length)];
        // A threshold or a peak lies among the data. A width is a part of their spread, and a speed
        // or a frequency the inverse of such a part.
        double part = spread * Math.pow(10, -PART_DECADES * random.nextDouble());
        size *= switch (random.nextInt(7)) {
            case 0, 1, 2 -> 1;
            case 3 -> part;
            case 4 -> 1 / part;
            default -> Math.pow(10, DECADES * (random.nextDouble() - random.nextDouble()));
        };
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

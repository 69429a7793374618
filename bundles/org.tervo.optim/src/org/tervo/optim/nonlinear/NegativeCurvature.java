package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds a direction of negative curvature at a stationary point that is no minimum. */
final class NegativeCurvature {
    private static final int MOST_ROUNDS = 4;
    private static final int MOST_ITERATIONS = 25;

    private final Iterate iterate;
    private final SplittableRandom random = new SplittableRandom(1);

    NegativeCurvature(Iterate iterate) {
        this.iterate = iterate;
    }

    /**
     * Takes the change of the objective over a scale that counts as none. The direction has a slope of 0, and only a
     * line search can tell whether it leads down.
     */
    Optional<SearchDirection> escape(double negligible) {
        Phase phase = iterate.phase;
        double[] z = iterate.point.z;
        int[] level = level(negligible);
        ConjugateGradients model = new ConjugateGradients(iterate);
        for (int round = 0;
                round < MOST_ROUNDS
                        && level.length > 0
                        && iterate.hasCurvature()
                        && iterate.convexSupport().isEmpty();
                round++) {
            int[] current = level;
            model.choose(current);
            double[] scales = Tableau.gather(iterate.at.scales, current);
            double[] slopes = new double[current.length];
            Arrays.setAll(slopes, i -> (0.5 + random.nextDouble()) * inwards(current[i]) / -scales[i]);
            Optional<double[]> curve =
                    model.negativeCurvature(slopes, scales, Math.min(MOST_ITERATIONS, current.length + 2));
            if (curve.isEmpty()) {
                break;
            }
            double length = Quadratic.length(curve.get(), scales);
            for (int sign = 1; sign >= -1; sign -= 2) {
                double[] moves = SearchDirection.projected(
                        iterate,
                        current,
                        Arrays.stream(curve.get())
                                .map(sign > 0 ? move -> move : move -> -move)
                                .toArray(),
                        0.5 / length);
                if (model.curvature(moves) < -100 * negligible) {
                    return Optional.of(flat(current, moves));
                }
            }
            level = IntStream.range(0, current.length)
                    .filter(i -> phase.room(current[i], z[current[i]], curve.get()[i]) > 0)
                    .map(i -> current[i])
                    .toArray();
        }
        return probe(negligible);
    }

    /** Where even the curvature is nil, as for a product of zeros, only a step off the bounds can tell. */
    private Optional<SearchDirection> probe(double negligible) {
        int[] weak = Arrays.stream(level(negligible))
                .filter(variable -> !iterate.phase.isInside(variable, iterate.point.z[variable]))
                .toArray();
        double[] moves = Arrays.stream(weak)
                .mapToDouble(
                        variable -> inwards(variable) * iterate.at.scales[variable] * (0.1 + 0.2 * random.nextDouble()))
                .toArray();
        return weak.length == 0 ? Optional.empty() : Optional.of(flat(weak, moves));
    }

    private SearchDirection flat(int[] variables, double[] moves) {
        SearchDirection found = SearchDirection.of(iterate, variables, new Quadratic.Step(moves, true));
        return new SearchDirection(variables, found.moves(), 0, found.length(), true);
    }

    /** The nonbasic variables that nothing holds where they are. */
    private int[] level(double negligible) {
        Phase phase = iterate.phase;
        return IntStream.range(0, phase.size)
                .filter(variable -> !iterate.tableau.isBasic[variable]
                        && !phase.isFixed(variable)
                        && (phase.isInside(variable, iterate.point.z[variable])
                                || Math.abs(iterate.slopes[variable]) * iterate.at.scales[variable] <= negligible))
                .toArray();
    }

    private double inwards(int variable) {
        double value = iterate.point.z[variable];
        return iterate.phase.isInside(variable, value)
                ? random.nextBoolean() ? 1 : -1
                : value > iterate.phase.lower[variable] ? -1 : 1;
    }
}

package org.tervo.optim.nonlinear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.math.normal.Vectors;

/**
 * Projects a long step on the bounds of all variables, basic ones too, while the rows stay satisfied to first order.
 * One step can so reach hundreds of bounds, where a straight one would end at the first.
 */
final class ProjectedSearch {
    private static final int MOST_ROUNDS = 12;
    private static final int LONGEST_PAUSE = 32;

    /**
     * What a row may miss to first order, as a share of the step. The projection's damping leaves less, unless the
     * bounds are in conflict.
     */
    private static final double ROW_TOLERANCE = 1e-6;

    /**
     * Projection costs factorisations, so it is tried only where a bound ends the straight step before this share of
     * it.
     */
    private static final double EARLY_BOUND = 0.3;

    /** Of the step: the whole, a quarter and a sixteenth are projected. */
    private static final double LEAST_SHARE = 0.05;

    private final Iterate iterate;
    private final Phase phase;
    private int pause;
    private int pauseLeft;

    ProjectedSearch(Iterate iterate) {
        this.iterate = iterate;
        phase = iterate.phase;
    }

    /**
     * The projected direction, if the quadratic model predicts a much greater decrease for it. The basis is then chosen
     * anew and priced. After a miss it skips some calls, twice as many each time.
     */
    Optional<SearchDirection> improve(SearchDirection straight, ConjugateGradients model) {
        double first = 1;
        for (int variable = 0; variable < phase.size; variable++) {
            double move = straight.moves()[variable];
            first = move == 0
                    ? first
                    : Math.min(first, phase.room(variable, iterate.point.z[variable], move) / Math.abs(move));
        }
        if (first > EARLY_BOUND || pauseLeft-- > 0) {
            return Optional.empty();
        }
        int[] free = straight.superbasic();
        for (double share = 1; share > Math.max(LEAST_SHARE, 3 * first); share /= 4) {
            Optional<double[]> target = project(straight, share, model.metric());
            if (target.isEmpty()) {
                continue;
            }
            double[] moves = Arrays.stream(free)
                    .mapToDouble(variable -> target.get()[variable] - iterate.point.z[variable])
                    .toArray();
            double slope = Vectors.dot(Tableau.gather(iterate.slopes, free), moves);
            if (slope < 0
                    && slope + Math.max(0, model.curvature(moves)) / 2 < Math.min(2 * first, 0.5) * straight.slope()) {
                pause = 0;
                return Optional.of(towards(target.get()));
            }
        }
        pause = Math.min(LONGEST_PAUSE, 2 * pause + 1);
        pauseLeft = pause;
        return Optional.empty();
    }

    /** Holds each variable that passes a bound on it, and lets the others make up for that, until none does. */
    private Optional<double[]> project(SearchDirection straight, double share, double[] metric) {
        double[] z = iterate.point.z;
        double[] target = z.clone();
        BitSet free = new BitSet();
        Arrays.stream(straight.superbasic()).forEach(free::set);
        for (int variable = 0; variable < phase.size; variable++) {
            target[variable] += share * straight.moves()[variable];
            free.set(variable, (free.get(variable) || iterate.tableau.isBasic[variable]) && !phase.isFixed(variable));
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean held = false;
            for (int variable = 0; variable < phase.size; variable++) {
                double inside = phase.clamp(variable, target[variable]);
                held |= Math.abs(inside - target[variable]) > iterate.at.tolerances[variable];
                free.set(variable, free.get(variable) && inside == target[variable]);
                target[variable] = inside;
            }
            if (!held) {
                return Optional.of(target);
            }
            iterate.checkpoint.run();
            iterate.projection().factor(variable -> variable < phase.columns == free.get(variable), metric);
            double[] move = iterate.projection().solve(shortfall(target));
            Arrays.setAll(target, variable -> target[variable] + move[variable]);
            double[] missing = shortfall(target);
            for (int row = phase.columns; row < phase.size; row++) {
                if (free.get(row)) {
                    target[row] -= missing[row];
                } else if (!(Math.abs(missing[row]) <= ROW_TOLERANCE * straight.length() * iterate.at.scales[row])) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** What the rows' functions lack at a point, to first order, in a vector over all variables. */
    private double[] shortfall(double[] target) {
        double[] rows = new double[phase.rows];
        for (int variable = 0; variable < phase.size; variable++) {
            iterate.at.jacobian.addColumn(variable, iterate.point.z[variable] - target[variable], rows);
        }
        double[] all = new double[phase.size];
        System.arraycopy(rows, 0, all, phase.columns, phase.rows);
        return all;
    }

    private SearchDirection towards(double[] target) {
        double[] z = iterate.point.z;
        iterate.basis.search(target);
        iterate.price();
        int[] moving = IntStream.range(0, phase.size)
                .filter(variable -> !iterate.tableau.isBasic[variable] && target[variable] != z[variable])
                .toArray();
        return SearchDirection.of(
                iterate,
                moving,
                new Quadratic.Step(
                        Arrays.stream(moving)
                                .mapToDouble(variable -> target[variable] - z[variable])
                                .toArray(),
                        false));
    }
}

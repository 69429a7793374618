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
final class Bending {
    private static final int MOST_ROUNDS = 12;
    private static final int LONGEST_REST = 32;

    private final Iterate iterate;
    private final Aim aim;
    private int rest;
    private int resting;

    Bending(Iterate iterate) {
        this.iterate = iterate;
        aim = iterate.aim;
    }

    /**
     * The bent direction, with a basis to suit it, if the model likes that much better. After a miss it rests a while.
     */
    Optional<Direction> bend(Direction straight, ConjugateGradients model) {
        double first = 1;
        for (int variable = 0; variable < aim.size; variable++) {
            double move = straight.moves()[variable];
            first = move == 0
                    ? first
                    : Math.min(first, aim.room(variable, iterate.point.z[variable], move) / Math.abs(move));
        }
        if (first > 0.3 || resting-- > 0) {
            return Optional.empty();
        }
        int[] free = straight.superbasic();
        for (double share = 1; share > Math.max(0.05, 3 * first); share /= 4) {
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
                rest = 0;
                return Optional.of(towards(target.get()));
            }
        }
        rest = Math.min(LONGEST_REST, 2 * rest + 1);
        resting = rest;
        return Optional.empty();
    }

    /** Holds each variable that passes a bound on it, and lets the others make up for that, until none does. */
    private Optional<double[]> project(Direction straight, double share, double[] metric) {
        double[] z = iterate.point.z;
        double[] target = z.clone();
        BitSet free = new BitSet();
        Arrays.stream(straight.superbasic()).forEach(free::set);
        for (int variable = 0; variable < aim.size; variable++) {
            target[variable] += share * straight.moves()[variable];
            free.set(variable, (free.get(variable) || iterate.tableau.isBasic[variable]) && !aim.isFixed(variable));
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean held = false;
            for (int variable = 0; variable < aim.size; variable++) {
                double inside = aim.clamp(variable, target[variable]);
                held |= Math.abs(inside - target[variable]) > iterate.at.tolerances[variable];
                free.set(variable, free.get(variable) && inside == target[variable]);
                target[variable] = inside;
            }
            if (!held) {
                return Optional.of(target);
            }
            iterate.checkpoint.run();
            iterate.projection().factor(variable -> variable < aim.columns == free.get(variable), metric);
            double[] move = iterate.projection().solve(shortfall(target));
            Arrays.setAll(target, variable -> target[variable] + move[variable]);
            double[] missing = shortfall(target);
            for (int row = aim.columns; row < aim.size; row++) {
                if (free.get(row)) {
                    target[row] -= missing[row];
                } else if (!(Math.abs(missing[row]) <= 1e-6 * straight.length() * iterate.at.scales[row])) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** What the rows' functions lack at a point, to first order, in a vector over all variables. */
    private double[] shortfall(double[] target) {
        double[] rows = new double[aim.rows];
        for (int variable = 0; variable < aim.size; variable++) {
            iterate.at.jacobian.addColumn(variable, iterate.point.z[variable] - target[variable], rows);
        }
        double[] all = new double[aim.size];
        System.arraycopy(rows, 0, all, aim.columns, aim.rows);
        return all;
    }

    private Direction towards(double[] target) {
        double[] z = iterate.point.z;
        iterate.basis.search(target);
        iterate.price();
        int[] moving = IntStream.range(0, aim.size)
                .filter(variable -> !iterate.tableau.isBasic[variable] && target[variable] != z[variable])
                .toArray();
        return Direction.of(
                iterate,
                moving,
                new Quadratic.Step(
                        Arrays.stream(moving)
                                .mapToDouble(variable -> target[variable] - z[variable])
                                .toArray(),
                        false));
    }
}

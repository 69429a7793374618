package org.tervo.optim.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.normal.Vectors;
import org.tervo.math.sparse.SparseMatrix;
import org.tervo.optim.linear.LinearProgram;
import org.tervo.optim.linear.LinearSolution;
import org.tervo.optim.linear.Simplex;

/**
 * Schmeidler's nucleolus, by a sequence of linear programs. Each lowers the greatest excess among the coalitions whose
 * pay is not yet settled, and settles those with a positive dual. Coalitions enter a program only once they are
 * violated.
 */
public final class Nucleolus {
    /**
     * The share of the greatest worth by which a coalition may be violated: well above the rounding of a sum of shares.
     */
    private static final double TOLERANCE = 1e-11;

    /** The worths are scaled to this size, beside which the simplex method's tolerances are fine. */
    private static final double MAGNITUDE = 1e4;

    /**
     * The core is empty if the least excess is above this share of the greatest worth, a hundred times the tolerance.
     */
    private static final double EMPTY_CORE = 1e-9;

    /**
     * The duals add up to 1, and a smaller one is within the simplex method's tolerance of 0. A coalition missed is
     * settled later.
     */
    private static final double POSITIVE_DUAL = 1e-7;

    /** Sums of entries up to 1 leave less than this by rounding, and two random sums are hardly ever both so small. */
    private static final double ORTHOGONAL = 1e-11;

    /**
     * A vector of zeros and ones is either in the span, and leaves rounding error, or lies far further from it than
     * this.
     */
    private static final double INDEPENDENT = 1e-9;

    private final Game game;
    private final int size;
    private final double scale;
    private final Runnable checkpoint;

    /** Coalitions with their pay; they are linearly independent. */
    private final Map<Integer, Double> settled = new LinkedHashMap<>();

    /** An orthonormal basis of their span. */
    private final List<double[]> span = new ArrayList<>();

    private final List<Integer> watched = new ArrayList<>();
    private final BitSet determined = new BitSet();
    private final SplittableRandom random = new SplittableRandom(1);
    private double[] shares;

    public Nucleolus(Game game, Runnable checkpoint) {
        this.game = game;
        this.checkpoint = checkpoint;
        size = game.members();
        scale = game.scale() / MAGNITUDE;
        shares = new double[size];
        shares[0] = game.total() / scale;
        settle(game.worths().length - 1, game.total() / scale);
        IntStream.range(0, size).forEach(member -> watched.add(1 << member));
    }

    /**
     * Whether each member can get what it would alone. If not, the shares are the prenucleolus, which does not ask
     * that.
     */
    public boolean hasImputations() {
        return IntStream.range(0, size)
                        .mapToDouble(member -> game.worths()[1 << member])
                        .sum()
                <= game.total() + TOLERANCE * MAGNITUDE * scale;
    }

    /** Whether every division leaves some coalition with less than its worth. */
    public static boolean isCoreEmpty(Game game, Runnable checkpoint) {
        return game.members() > 1 && new Nucleolus(game, checkpoint).lowerExcess() > EMPTY_CORE * MAGNITUDE;
    }

    /**
     * Each member's share; they add up to the total. Throws an {@link ArithmeticException} if a linear program fails.
     */
    public double[] shares() {
        while (span.size() < size) {
            lowerExcess();
        }
        return Vectors.times(scale, shares);
    }

    private double lowerExcess() {
        markDetermined();
        watched.removeIf(determined::get);
        List<LinearSolution.Standing> basis = List.of();
        LinearSolution solution;
        do {
            solution = Simplex.solve(
                    program(), basis, new Simplex.Controls(false, 100_000, iterations -> checkpoint.run()));
            if (solution.outcome() != LinearSolution.Outcome.OPTIMAL) {
                throw new ArithmeticException("a linear program of the nucleolus ended " + solution.outcome());
            }
            basis = solution.basis();
            shares = Arrays.copyOf(solution.values(), size);
        } while (watchViolated(solution.values()[size]));
        double excess = solution.values()[size];
        int first = size + 1 + settled.size();
        for (int row = 0; row < watched.size(); row++) {
            if (solution.reducedCosts()[first + row] > POSITIVE_DUAL) {
                settle(watched.get(row), solution.values()[first + row] - excess);
            }
        }
        return excess;
    }

    /** The columns are the shares and the excess. */
    private LinearProgram program() {
        SparseMatrix.Builder rows = new SparseMatrix.Builder();
        DoubleStream.Builder lower = DoubleStream.builder();
        DoubleStream.Builder upper = DoubleStream.builder();
        boolean rational = hasImputations();
        for (int column = 0; column <= size; column++) {
            lower.add(column < size && rational ? game.worths()[1 << column] / scale : Double.NEGATIVE_INFINITY);
            upper.add(Double.POSITIVE_INFINITY);
        }
        for (int coalition :
                Stream.concat(settled.keySet().stream(), watched.stream()).toList()) {
            IntStream.range(0, size)
                    .filter(member -> (coalition >> member & 1) != 0)
                    .forEach(member -> rows.add(member, 1));
            if (!settled.containsKey(coalition)) {
                rows.add(size, 1);
            }
            rows.endColumn();
            lower.add(settled.getOrDefault(coalition, game.worths()[coalition] / scale));
            upper.add(settled.getOrDefault(coalition, Double.POSITIVE_INFINITY));
        }
        double[] cost = new double[size + 1];
        cost[size] = 1;
        return new LinearProgram(
                rows.build(size + 1).transposed(),
                cost,
                lower.build().toArray(),
                upper.build().toArray());
    }

    /** Adds the most violated coalitions, and returns whether there were any. */
    private boolean watchViolated(double excess) {
        checkpoint.run();
        double[] paid = game.sums(shares);
        Set<Integer> present = new HashSet<>(watched);
        IntToDoubleFunction over = coalition -> game.worths()[coalition] / scale - paid[coalition] - excess;
        PriorityQueue<Integer> worst = new PriorityQueue<>(Comparator.comparingDouble(over::applyAsDouble));
        double least = TOLERANCE * MAGNITUDE;
        for (int coalition = determined.nextClearBit(0);
                coalition < paid.length;
                coalition = determined.nextClearBit(coalition + 1)) {
            if (over.applyAsDouble(coalition) > least && !present.contains(coalition)) {
                worst.add(coalition);
                least = worst.size() > 2 * size ? over.applyAsDouble(worst.remove()) : least;
            }
        }
        return watched.addAll(worst);
    }

    /**
     * A coalition is in the span of the settled ones if it is orthogonal to random vectors that are orthogonal to them.
     */
    private void markDetermined() {
        double[] first = game.sums(orthogonalized(random.doubles(size, -1, 1).toArray()));
        double[] second = game.sums(orthogonalized(random.doubles(size, -1, 1).toArray()));
        IntStream.range(0, first.length)
                .filter(coalition -> Math.abs(first[coalition]) + Math.abs(second[coalition]) < ORTHOGONAL)
                .forEach(determined::set);
    }

    private void settle(int coalition, double pay) {
        double[] rest = orthogonalized(orthogonalized(IntStream.range(0, size)
                .mapToDouble(member -> coalition >> member & 1)
                .toArray()));
        if (Vectors.norm(rest) > INDEPENDENT) {
            span.add(Vectors.times(1 / Vectors.norm(rest), rest));
            settled.put(coalition, pay);
        }
    }

    /** Overwrites the vector with its part outside the span. */
    private double[] orthogonalized(double[] vector) {
        span.forEach(axis -> Vectors.add(-Vectors.dot(axis, vector), axis, vector));
        return vector;
    }
}

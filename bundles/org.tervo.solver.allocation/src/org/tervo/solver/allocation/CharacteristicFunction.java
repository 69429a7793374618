package org.tervo.solver.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.Words;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.normal.Vectors;
import org.tervo.math.size.TermSizes;
import org.tervo.optim.game.Game;
import org.tervo.solver.Parallel;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.translate.Explanation;
import org.tervo.translate.allocation.Pool;

/** What coalitions cost or earn: a table's entry, or the function with all other members at 0. */
final class CharacteristicFunction {
    /** The coalitions that a thread takes at a time. */
    private static final int PIECE = 1 << 12;

    private static final int ORDERS_A_PIECE = 8;

    /**
     * Values that differ by this share of the terms have reached their limit. It is the accuracy of the Aumann-Shapley
     * integral.
     */
    private static final double SETTLED = 1e-12;

    private final Pool pool;
    private final CompiledFunction function;
    private final double[] quantities;
    private final double termSize;
    private final int threads;
    private final Progress progress;

    /** Sampled shares, with their standard errors. */
    record Sample(double[] shares, double[] errors) {}

    CharacteristicFunction(Pool pool, int threads, Progress progress) {
        this.pool = pool;
        this.threads = threads;
        this.progress = progress;
        function = new CompiledFunction(pool.graph(), pool.function());
        quantities = pool.quantities();
        double size = new TermSizes(pool.graph(), pool.function())
                .moveTo(member -> quantities[member])
                .size(pool.function());
        termSize = Double.isFinite(size) ? size : 0;
    }

    /** How large the function's terms are at the members' quantities. */
    double termSize() {
        return termSize;
    }

    CompiledFunction function() {
        return function;
    }

    /** 1 for an income and -1 for a cost. */
    double sense() {
        return pool.source().isCost() ? -1 : 1;
    }

    double total() {
        return pool.table().length > 0
                ? pool.table()[pool.table().length - 1]
                : of(quantities.clone(), function.newRegisters());
    }

    /** The function with no quantities. */
    double fixed() {
        return pool.table().length > 0 ? 0 : of(new double[quantities.length], function.newRegisters());
    }

    /** In which more is better, so costs are negative. */
    Game game() {
        double[] worths = pool.table().length > 0 ? pool.table() : new double[1 << quantities.length];
        int pieces = pool.table().length > 0 ? 0 : (worths.length + PIECE - 1) / PIECE;
        Parallel.forEach(pieces, threads, piece -> {
            progress.report((double) piece / pieces, "the coalitions");
            double[] registers = function.newRegisters();
            double[] x = new double[quantities.length];
            for (int coalition = Math.max(1, piece * PIECE);
                    coalition < Math.min(worths.length, (piece + 1) * PIECE);
                    coalition++) {
                for (int member = 0; member < x.length; member++) {
                    x[member] = (coalition >> member & 1) * quantities[member];
                }
                worths[coalition] = of(x, registers);
            }
        });
        return new Game(quantities.length, Vectors.times(sense(), worths));
    }

    /**
     * The Shapley value over random orders of joining, each with its reverse. The result does not depend on the
     * threads.
     */
    Sample sampleShapley(int pairs, int seed) {
        int size = quantities.length;
        int pieces = (pairs + ORDERS_A_PIECE - 1) / ORDERS_A_PIECE;
        double[][] means = new double[pieces][size];
        Parallel.forEach(pieces, threads, piece -> {
            Random random = new Random(new SplittableRandom(((long) seed << Integer.SIZE) + piece).nextLong());
            List<Integer> order = IntStream.range(0, size).boxed().collect(Collectors.toCollection(ArrayList::new));
            for (int pass = 0; pass < 2 * ORDERS_A_PIECE; pass++) {
                progress.report((double) piece / pieces, "orders of joining");
                if (pass % 2 == 0) {
                    Collections.shuffle(order, random);
                } else {
                    Collections.reverse(order);
                }
                addContributions(order, 0.5 / ORDERS_A_PIECE, means[piece]);
            }
        });
        double[] shares = new double[size];
        Stream.of(means).forEach(mean -> Vectors.add(1.0 / pieces, mean, shares));
        double[] errors = new double[size];
        Arrays.setAll(errors, member -> standardError(means, member, shares[member]));
        return new Sample(shares, errors);
    }

    /** From the scatter of the pieces' means, which are independent. */
    private static double standardError(double[][] means, int member, double share) {
        double squares = Stream.of(means)
                .mapToDouble(mean -> Math.pow(mean[member] - share, 2))
                .sum();
        return Math.sqrt(squares / means.length / (means.length - 1));
    }

    private void addContributions(List<Integer> order, double weight, double[] sums) {
        double[] registers = function.newRegisters();
        double[] x = new double[quantities.length];
        double before = 0;
        for (int member : order) {
            progress.checkpoint();
            x[member] = quantities[member];
            double after = of(x, registers);
            sums[member] += weight * (after - before);
            before = after;
        }
    }

    /** Where the function is undefined with some members at 0, as x*log(x) is, its limit counts if it has one. */
    private double of(double[] x, double[] registers) {
        double value = function.value(x, registers);
        if (Double.isFinite(value)) {
            return value;
        }
        double nearer = function.value(withTraces(x, DiagonalIntegral.NEARLY_NOTHING), registers);
        double near = function.value(withTraces(x, Math.sqrt(DiagonalIntegral.NEARLY_NOTHING)), registers);
        if (Math.abs(nearer - near) <= SETTLED * Math.max(termSize, Math.abs(nearer)) && Double.isFinite(nearer)) {
            return Math.abs(nearer) <= Math.abs(nearer - near) ? 0 : nearer;
        }
        List<String> present = IntStream.range(0, x.length)
                .filter(member -> x[member] != 0)
                .mapToObj(member -> pool.members().get(member).name())
                .toList();
        throw undefined(
                Arrays.equals(x, quantities)
                        ? "At the members' quantities"
                        : present.isEmpty() ? "With no quantities" : "With only " + Words.all(present),
                x);
    }

    /** With a share of its quantity for each member that is absent. */
    private double[] withTraces(double[] x, double share) {
        double[] point = new double[x.length];
        Arrays.setAll(point, member -> x[member] == 0 ? share * quantities[member] : x[member]);
        return point;
    }

    RunFailure undefined(String where, double[] x) {
        Evaluation evaluation = new Evaluation(pool.graph(), member -> x[member], pool.function());
        Explanation explanation = new Explanation(
                pool.graph(), member -> pool.members().get(member).name());
        String why = Double.isFinite(evaluation.value(pool.function()))
                ? "a term of the function is undefined"
                : explanation.ofOperation(evaluation, evaluation.origin(pool.function()));
        return new RunFailure(where + ", " + why + ".", pool.source());
    }
}

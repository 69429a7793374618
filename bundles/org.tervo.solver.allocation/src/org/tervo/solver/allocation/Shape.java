package org.tervo.solver.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.math.convexity.Enclosure;
import org.tervo.math.convexity.Prover;
import org.tervo.math.convexity.Trait;
import org.tervo.math.expression.Formula;
import org.tervo.math.expression.Graph;
import org.tervo.math.normal.Vectors;
import org.tervo.math.size.NaturalSizes;
import org.tervo.translate.allocation.Pool;

/**
 * What Forgó asks of a joint function between no quantities and the given ones: its curvature, its degree, and whether
 * more effort ever loses.
 */
record Shape(Pool pool, CompiledFunction function, Runnable checkpoint) {
    /** What the prover may spend on each side. */
    private static final long WORK = 300_000;
    /** The direction of agreement needs a dense matrix over the members. */
    private static final int MOST_QUADRATIC = 300;
    /** The points at which a loss is sought: the first 16 on the way to the quantities, the others beside it. */
    private static final int TRIALS = 48;

    /** The points at which the degree is measured. */
    private static final int DEGREE_TRIALS = 8;

    /** A degree is a ratio of logarithms of differences, and may lose several digits. Nine are compared and shown. */
    private static final double SAME_DEGREE = 1e-9;

    /** A pivot or a slope below this share of the largest is the rounding error of 0, with four digits to spare. */
    private static final double ROUNDING = 1e-12;

    /** Neutral if affine, progressive if convex, degressive if concave, mixed if shown to be neither. */
    String curvature() {
        double[] quantities = pool.quantities();
        Prover prover = new Prover(
                pool.graph(),
                member -> new Enclosure(Math.min(0, quantities[member]), Math.max(0, quantities[member])),
                new Formula(pool.graph(), member -> "", Numbers::brief),
                checkpoint,
                pool.function());
        boolean[] proved = new boolean[2];
        for (int side = 0; side < 2; side++) {
            prover.allow(WORK);
            proved[side] =
                    prover.prove(pool.function(), Trait.CONVEX, 1 - 2 * side).isPresent();
        }
        if (proved[0] || proved[1]) {
            return !proved[1] ? "progressive" : proved[0] ? "neutral" : "degressive";
        }
        prover.allow(WORK);
        return IntStream.of(1, -1).allMatch(sign -> prover.refute(pool.function(), Trait.CONVEX, sign)
                        .isPresent())
                ? "mixed"
                : "unknown";
    }

    /**
     * The degree, if scaling the quantities scales the function less its fixed part by one power, at every point tried.
     */
    OptionalDouble degree(double fixed) {
        SplittableRandom random = new SplittableRandom(1);
        double[] degrees = new double[DEGREE_TRIALS];
        for (int trial = 0; trial < degrees.length; trial++) {
            double[] x = pool.quantities().clone();
            if (trial > 0) {
                Arrays.setAll(x, member -> x[member] * random.nextDouble(0.2, 1));
            }
            double factor = random.nextDouble(0.01, 0.7);
            double ratio = (function.value(Vectors.times(factor, x)) - fixed) / (function.value(x) - fixed);
            degrees[trial] = Math.log(ratio) / Math.log(factor);
        }
        return Arrays.stream(degrees).allMatch(degree -> Math.abs(degree - degrees[0]) < SAME_DEGREE)
                ? OptionalDouble.of(Math.rint(degrees[0] * 1e9) / 1e9)
                : OptionalDouble.empty();
    }

    /**
     * For p'x + x'Cx, the rules agree along the inverse of C times p. Its greatest entry is 1; it is empty for any
     * other function.
     */
    double[] agreement() {
        int size = pool.members().size();
        if (size > MOST_QUADRATIC || polynomialDegree() != 2) {
            return new double[0];
        }
        double[] units = units();
        double[] linear = slopesIn(units, new double[size]);
        double[][] twice = new double[size][];
        for (int member = 0; member < size; member++) {
            double[] x = new double[size];
            x[member] = units[member];
            twice[member] = Vectors.difference(slopesIn(units, x), linear);
        }
        double longest = Stream.of(twice).mapToDouble(Vectors::norm).max().orElse(0);
        double leastPivot = ROUNDING * longest + Double.MIN_NORMAL;
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(twice, false), leastPivot).getSolver();
        if (!solver.isNonSingular() || Vectors.norm(linear) == 0) {
            return new double[0];
        }
        double[] direction = solver.solve(new ArrayRealVector(linear, false)).toArray();
        Arrays.setAll(direction, member -> direction[member] * units[member]);
        return Vectors.times(
                1 / Arrays.stream(direction).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a), direction);
    }

    /**
     * A sentence on members whose further effort lowers the function: at the quantities, on the way there, or beside
     * it.
     */
    Optional<String> loss() {
        SplittableRandom random = new SplittableRandom(1);
        double[] quantities = pool.quantities();
        double[] units = units();
        for (int trial = 0; trial < TRIALS; trial++) {
            checkpoint.run();
            double share = 1 - trial / 16.0;
            double[] x = Arrays.stream(quantities)
                    .map(quantity -> quantity * (share > 0 ? share : random.nextBoolean() ? 1 : random.nextDouble()))
                    .toArray();
            double[] gradient = slopesIn(units, x);
            double rounding = ROUNDING
                    * Arrays.stream(gradient)
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0);
            List<String> losing = IntStream.range(0, x.length)
                    .filter(member -> gradient[member] < -rounding)
                    .mapToObj(member -> pool.members().get(member).name())
                    .toList();
            if (!losing.isEmpty()) {
                return Optional.of("More of "
                        + Words.anyOf(losing)
                        + " lowers the "
                        + (pool.source().isCost() ? "cost " : "income ")
                        + describePoint(x, share)
                        + ". Forgó's premise that it never does fails, so a share may be negative.");
            }
        }
        return Optional.empty();
    }

    /** Takes the share of the way at which a point lies, which is not positive for one beside the way. */
    private String describePoint(double[] x, double share) {
        if (share > 0) {
            return share == 1 ? "at the given quantities" : "at " + Numbers.brief(share) + " of the quantities";
        }
        List<String> values = new ArrayList<>();
        for (int member = 0; member < x.length; member++) {
            values.add(pool.members().get(member).name() + " is " + Numbers.rounded(x[member], 3));
        }
        return "where " + Words.all(values);
    }

    /** The size of each member's quantity; where that is 0, what the function suggests. */
    private double[] units() {
        double[] units = Arrays.stream(pool.quantities()).map(Math::abs).toArray();
        NaturalSizes sizes = new NaturalSizes(
                pool.graph(),
                units.length,
                member -> units[member] > 0 ? NaturalSizes.GIVEN : member,
                member -> units[member],
                new int[] {pool.function()});
        return IntStream.range(0, units.length)
                .mapToDouble(member -> units[member] > 0 ? units[member] : sizes.ofUnknown(member))
                .toArray();
    }

    /** For one unit of each member, which makes the slopes comparable. */
    private double[] slopesIn(double[] units, double[] x) {
        double[] slopes = gradient(x);
        Arrays.setAll(slopes, member -> slopes[member] * units[member]);
        return slopes;
    }

    /** Over all members. */
    double[] gradient(double[] x) {
        double[] own = function.gradient(x);
        double[] all = new double[x.length];
        IntStream.range(0, own.length).forEach(i -> all[function.members[i]] = own[i]);
        return all;
    }

    /** By its form; infinite if it is no polynomial. */
    private double polynomialDegree() {
        Graph graph = pool.graph();
        Map<Integer, Double> degrees = new HashMap<>();
        for (int node : graph.under(pool.function())) {
            IntToDoubleFunction of = position -> degrees.getOrDefault(graph.operand(node, position), 0.0);
            degrees.put(
                    node,
                    switch (graph.op(node)) {
                        case CONSTANT -> 0.0;
                        case VARIABLE -> 1.0;
                        case NEGATE -> of.applyAsDouble(0);
                        case ADD, SUBTRACT -> Math.max(of.applyAsDouble(0), of.applyAsDouble(1));
                        case MULTIPLY -> of.applyAsDouble(0) + of.applyAsDouble(1);
                        case DIVIDE -> of.applyAsDouble(1) == 0 ? of.applyAsDouble(0) : Double.POSITIVE_INFINITY;
                        case POWER -> isSquare(graph, node) ? 2 * of.applyAsDouble(0) : Double.POSITIVE_INFINITY;
                        default -> Double.POSITIVE_INFINITY;
                    });
        }
        return degrees.getOrDefault(pool.function(), 0.0);
    }

    private static boolean isSquare(Graph graph, int power) {
        return graph.operand(power, 1) == graph.constant(2);
    }
}

package org.tervo.optim.fitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntSet;
import org.tervo.math.size.NaturalSizes;

/**
 * What the form of some residuals says of their parameters, before any point is tried.
 *
 * @param parameterOf numbers the parameter of each variable, or gives {@link NaturalSizes#GIVEN}
 */
public record ResidualFormulas(
        Graph graph, int[] residuals, int parameters, IntUnaryOperator parameterOf) {
    /** The quantiles of the data at which sizes are taken. */
    private static final double[] LEVELS = {0.5, 0.05, 0.3, 0.7, 0.95};

    private static final Set<Op> SWITCHES =
            Set.of(Op.ABS, Op.MIN, Op.MAX, Op.SIGN, Op.LESS, Op.AT_MOST, Op.EQUAL);

    /** Whether a parameter can move a residual across a kink or a jump. */
    public boolean hasKinks() {
        IntSet moving = moving();
        for (int node : graph.under(residuals)) {
            if (SWITCHES.contains(graph.op(node)) && moving.contains(node)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Some unknowns in which the residuals are affine together, whatever the others are, and to
     * which no further one can be added.
     *
     * @param moves for each unknown, the parameters that it moves; none for one that is to be left
     *     out
     */
    public BitSet linearAmong(List<BitSet> moves) {
        BitSet all = new BitSet();
        moves.forEach(all::or);
        boolean allAffine = isAffineIn(all);
        BitSet linear = new BitSet();
        BitSet moved = new BitSet();
        for (int unknown = 0; unknown < moves.size(); unknown++) {
            BitSet more = (BitSet) moved.clone();
            more.or(moves.get(unknown));
            if (!moves.get(unknown).isEmpty() && (allAffine || isAffineIn(more))) {
                linear.set(unknown);
                moved = more;
            }
        }
        return linear;
    }

    private boolean isAffineIn(BitSet chosen) {
        for (int residual : residuals) {
            if (Affine.firstBend(graph, variable -> isIn(chosen, variable), residual).isPresent()) {
                return false;
            }
        }
        return true;
    }

    /**
     * For each parameter, its natural sizes at several levels of the data, the median first. A
     * parameter that is compared with a column, such as a threshold, gets that column's quantiles.
     *
     * @param observed the values of each given variable; NaN where one is missing
     */
    public double[][] sizes(IntFunction<double[]> observed) {
        Map<Integer, double[]> quantiles = new HashMap<>();
        int[] bases = basesOfUnknownPowers();
        int[] formulas = Arrays.copyOf(bases, bases.length + residuals.length);
        System.arraycopy(residuals, 0, formulas, bases.length, residuals.length);
        for (int variable : graph.variablesUnder(residuals)) {
            if (parameterOf.applyAsInt(variable) == NaturalSizes.GIVEN) {
                quantiles.put(variable, quantiles(observed.apply(variable)));
            }
        }
        double[] absent = new double[LEVELS.length];
        double[][] sizes = new double[parameters][LEVELS.length];
        for (int level = 0; level < LEVELS.length; level++) {
            int at = level;
            NaturalSizes natural =
                    new NaturalSizes(
                            graph,
                            parameters,
                            parameterOf,
                            variable -> quantiles.getOrDefault(variable, absent)[at],
                            formulas);
            for (int base : bases) {
                natural.compare(base, 1, NaturalSizes.BOUND);
            }
            for (int parameter = 0; parameter < parameters; parameter++) {
                sizes[parameter][level] = natural.ofUnknown(parameter);
            }
        }
        return sizes;
    }

    /** Only the base's having no unit sets the size of the scale in (t/scale)^shape. */
    private int[] basesOfUnknownPowers() {
        IntSet moving = moving();
        IntList bases = new IntList();
        for (int node : graph.under(residuals)) {
            if (graph.op(node) == Op.POWER
                    && moving.contains(graph.operand(node, 0))
                    && moving.contains(graph.operand(node, 1))) {
                bases.add(graph.operand(node, 0));
            }
        }
        return bases.toArray();
    }

    private IntSet moving() {
        return graph.dependents(
                variable -> parameterOf.applyAsInt(variable) != NaturalSizes.GIVEN, residuals);
    }

    private boolean isIn(BitSet chosen, int variable) {
        int parameter = parameterOf.applyAsInt(variable);
        return parameter != NaturalSizes.GIVEN && chosen.get(parameter);
    }

    /** By size, and without zeros, which say nothing of a unit. */
    private static double[] quantiles(double[] values) {
        Double[] sorted =
                Arrays.stream(values)
                        .filter(value -> value != 0 && Double.isFinite(value))
                        .boxed()
                        .sorted(Comparator.comparingDouble(Math::abs))
                        .toArray(Double[]::new);
        double[] quantiles = new double[LEVELS.length];
        for (int level = 0; level < LEVELS.length && sorted.length > 0; level++) {
            quantiles[level] = sorted[(int) (LEVELS[level] * sorted.length)];
        }
        return quantiles;
    }
}

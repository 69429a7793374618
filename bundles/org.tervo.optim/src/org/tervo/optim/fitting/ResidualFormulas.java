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
import org.tervo.math.ints.IntMap;
import org.tervo.math.ints.IntSet;
import org.tervo.math.size.NaturalSizes;

/**
 * What the form of some residuals says of their parameters, before any point is tried.
 *
 * @param parameterOf numbers the parameter of each variable, or gives {@link NaturalSizes#GIVEN}
 */
public record ResidualFormulas(Graph graph, int[] residuals, int parameters, IntUnaryOperator parameterOf) {
    /** The quantiles of the data at which sizes are taken. */
    private static final double[] LEVELS = {0.5, 0.05, 0.3, 0.7, 0.95};

    private static final Set<Op> SWITCHES = Set.of(Op.ABS, Op.MIN, Op.MAX, Op.SIGN, Op.LESS, Op.AT_MOST, Op.EQUAL);

    /** Whether a parameter can move a residual across a kink or a jump. */
    public boolean hasKinks() {
        IntSet moving = moving();
        for (int node : graph.under(residuals)) {
            if ((SWITCHES.contains(graph.op(node)) || graph.op(node).isStep()) && moving.contains(node)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Some unknowns in which the residuals are affine together, whatever the others are, and to which no further one
     * can be added.
     *
     * @param moves for each unknown, the parameters that it moves; none for one that is to be left out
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
            if (Affine.firstBend(graph, variable -> isIn(chosen, variable), residual)
                    .isPresent()) {
                return false;
            }
        }
        return true;
    }

    /**
     * For each parameter, its natural sizes at several levels of the data, the median first. A parameter that is
     * compared with a column, such as a threshold, gets that column's quantiles.
     *
     * @param observed the values of each given variable; NaN where one is missing
     */
    public double[][] sizes(IntFunction<double[]> observed) {
        Map<Integer, double[]> quantiles = new HashMap<>();
        IntList exponents = new IntList();
        IntList formulas = new IntList();
        IntMap plain = withoutUnknownPowers(exponents);
        for (int residual : residuals) {
            formulas.add(plain.get(residual));
        }
        for (int exponent : exponents.toArray()) {
            formulas.add(exponent);
        }
        for (int variable : graph.variablesUnder(residuals)) {
            if (parameterOf.applyAsInt(variable) == NaturalSizes.GIVEN) {
                quantiles.put(variable, quantiles(observed.apply(variable)));
            }
        }
        double[] absent = new double[LEVELS.length];
        double[][] sizes = new double[parameters][LEVELS.length];
        for (int level = 0; level < LEVELS.length; level++) {
            int at = level;
            NaturalSizes natural = new NaturalSizes(
                    graph,
                    parameters,
                    parameterOf,
                    variable -> quantiles.getOrDefault(variable, absent)[at],
                    formulas.toArray());
            for (int exponent : exponents.toArray()) {
                natural.compare(exponent, 1, 1);
            }
            for (int parameter = 0; parameter < parameters; parameter++) {
                sizes[parameter][level] = natural.ofUnknown(parameter);
            }
        }
        return sizes;
    }

    /**
     * Maps each node to one in which a power with an unknown exponent is just its base, and lists those exponents.
     * Taking them to be 1 gives a size to the scale in (t/scale)^shape.
     */
    private IntMap withoutUnknownPowers(IntList exponents) {
        IntSet moving = moving();
        IntMap plain = new IntMap();
        for (int node : graph.under(residuals)) {
            Op op = graph.op(node);
            int[] operands = new int[op.arity()];
            Arrays.setAll(operands, position -> plain.get(graph.operand(node, position)));
            if (op == Op.POWER && moving.contains(graph.operand(node, 1))) {
                exponents.add(operands[1]);
                plain.put(node, operands[0]);
            } else {
                plain.put(
                        node,
                        switch (op.arity()) {
                            case 0 -> node;
                            case 1 -> graph.apply(op, operands[0]);
                            case 2 -> graph.apply(op, operands[0], operands[1]);
                            default -> graph.select(operands[0], operands[1], operands[2]);
                        });
            }
        }
        return plain;
    }

    private IntSet moving() {
        return graph.dependents(variable -> parameterOf.applyAsInt(variable) != NaturalSizes.GIVEN, residuals);
    }

    private boolean isIn(BitSet chosen, int variable) {
        int parameter = parameterOf.applyAsInt(variable);
        return parameter != NaturalSizes.GIVEN && chosen.get(parameter);
    }

    /** By size, and without zeros, which say nothing of a unit. */
    private static double[] quantiles(double[] values) {
        Double[] sorted = Arrays.stream(values)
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

package org.tervo.optim.chance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tervo.math.normal.Probability;
import org.tervo.optim.nonlinear.NonlinearProgram;

/**
 * A program with blocks whose probabilities must reach their levels. Each block's probability rises with some of the
 * columns, its limits, which are in standard deviations and which the program's rows tie to the decisions. It should be
 * written in units in which the decisions, rows and objective are near 1.
 *
 * @param nonlinear the rows that are not linear; the number after the last row stands for the objective
 */
public record ChanceProgram(NonlinearProgram base, BitSet nonlinear, List<Block> blocks) {
    /**
     * One probability.
     *
     * @param columns its arguments: the limits, and then any others that it depends on
     */
    public record Block(int[] columns, int limits, double level) {
        public int[] limitColumns() {
            return Arrays.copyOf(columns, limits);
        }

        /** The logarithm of a probability on a scale where certainty is 0 and the level -1. */
        public double score(double probability) {
            return Math.log(probability) / -Math.log(level);
        }
    }

    /** Gives a block's probability at a point, with its gradient over the block's columns if that is asked for. */
    public interface Probabilities {
        Probability at(int block, double[] x, boolean withGradient);
    }

    /** Hears of each point that a method moves to, and may throw to end it. */
    public interface Watcher {
        void reached(double[] x, double objective, boolean reliable);
    }

    public int columns() {
        return base.pattern().columns();
    }

    public int rows() {
        return base.pattern().rows();
    }

    public double objective(double[] x) {
        return base.evaluate(x, new double[rows()]);
    }
}

package org.tervo.optim.game;

import java.util.Arrays;
import java.util.Optional;
import org.tervo.math.normal.Vectors;

/**
 * What each coalition can earn by itself. A cost is a negative worth.
 *
 * @param worths by coalition, in which each member is a bit; that of the empty one is 0
 */
public record Game(int members, double[] worths) {
    /**
     * Gains that differ by this share of the greatest worth are equal. The nucleolus is solved a hundred times finer.
     */
    private static final double TIE = 1e-9;

    /** A coalition, and what it would gain by leaving. */
    public record Objection(int coalition, double gain) {}

    public double total() {
        return worths[worths.length - 1];
    }

    /** The greatest size of a worth, or 1 if all are 0. */
    public double scale() {
        double largest = Arrays.stream(worths).map(Math::abs).max().orElse(0);
        return largest > 0 ? largest : 1;
    }

    /** Each member's mean contribution over all orders of joining. */
    public double[] shapley() {
        // Summing by size first keeps the terms of each sum alike, and so its digits.
        double[][] gains = new double[members][members];
        for (int coalition = 0; coalition < worths.length - 1; coalition++) {
            double[] ofSize = gains[Integer.bitCount(coalition)];
            for (int absent = ~coalition & worths.length - 1; absent != 0; absent &= absent - 1) {
                ofSize[Integer.numberOfTrailingZeros(absent)] +=
                        worths[coalition | Integer.lowestOneBit(absent)] - worths[coalition];
            }
        }
        double[] shares = new double[members];
        double coalitions = 1;
        for (int size = 0; size < members; size++) {
            Vectors.add(1 / coalitions / members, gains[size], shares);
            coalitions = coalitions * (members - 1 - size) / (size + 1);
        }
        return shares;
    }

    /**
     * That of the coalition which the shares serve worst; of several, the smallest. Nothing if the shares are in the
     * core.
     */
    public Optional<Objection> objection(double[] shares) {
        double[] paid = sums(shares);
        double rounding = TIE * scale();
        int worst = 0;
        for (int coalition = 1; coalition < worths.length - 1; coalition++) {
            double more = worths[coalition] - paid[coalition] - (worths[worst] - paid[worst]);
            worst = more > rounding || more > -rounding && Integer.bitCount(coalition) < Integer.bitCount(worst)
                    ? coalition
                    : worst;
        }
        return worst == 0 ? Optional.empty() : Optional.of(new Objection(worst, worths[worst] - paid[worst]));
    }

    /** For each coalition, the sum of its members' amounts. */
    double[] sums(double[] amounts) {
        double[] sums = new double[worths.length];
        for (int coalition = 1; coalition < sums.length; coalition++) {
            sums[coalition] = sums[coalition & coalition - 1] + amounts[Integer.numberOfTrailingZeros(coalition)];
        }
        return sums;
    }
}

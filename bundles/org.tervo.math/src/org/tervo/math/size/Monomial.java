package org.tervo.math.size;

import java.util.Arrays;

/** A constant times powers of unknown sizes, which is linear in their logarithms. */
record Monomial(double logFactor, int[] unknowns, double[] powers) {
    static final Monomial ONE = of(1.0);

    static Monomial of(double constant) {
        return new Monomial(Math.log(Math.abs(constant)), new int[0], new double[0]);
    }

    static Monomial ofUnknown(int unknown) {
        return new Monomial(0, new int[] {unknown}, new double[] {1});
    }

    /** Whether it says nothing of any size: it is 0, infinite or undefined. */
    boolean isVoid() {
        return !Double.isFinite(logFactor);
    }

    Monomial scaled(double factor) {
        return new Monomial(logFactor + Math.log(factor), unknowns, powers);
    }

    /** This, times a power of another. */
    Monomial times(Monomial other, double power) {
        double factor = logFactor + power * other.logFactor;
        if (other.unknowns.length == 0) {
            return new Monomial(factor, unknowns, powers);
        }
        int count = unknowns.length;
        int[] merged = Arrays.copyOf(unknowns, count + other.unknowns.length);
        double[] sums = Arrays.copyOf(powers, merged.length);
        for (int i = 0; i < other.unknowns.length; i++) {
            int place = 0;
            while (place < count && merged[place] != other.unknowns[i]) {
                place++;
            }
            count = Math.max(count, place + 1);
            merged[place] = other.unknowns[i];
            sums[place] += power * other.powers[i];
        }
        return count == merged.length
                ? new Monomial(factor, merged, sums)
                : new Monomial(factor, Arrays.copyOf(merged, count), Arrays.copyOf(sums, count));
    }

    /** Its logarithm, from those of the unknowns. */
    double logAt(double[] logs) {
        double sum = logFactor;
        for (int i = 0; i < unknowns.length; i++) {
            sum += powers[i] * logs[unknowns[i]];
        }
        return sum;
    }
}

package org.tervo.math.sparse;

import java.util.Arrays;

/** A dense array with the list of the places where it is not zero. Its fields are open, for inner loops. */
public final class SparseVector {
    /** Stands in a listed place whose value has cancelled, so that it is not listed twice. */
    public static final double CANCELLED = 1e-150;

    /** Of the latest contents in the running mean of the density, which so remembers about twenty. */
    private static final double DENSITY_WEIGHT = 0.05;

    public final double[] values;
    public final int[] indices;
    public int count;

    /** The share of places that its recent contents filled, by which a solver chooses its way. */
    private double density;

    public SparseVector(int size) {
        values = new double[size];
        indices = new int[size];
    }

    public void clear() {
        density += DENSITY_WEIGHT * ((double) count / Math.max(1, values.length) - density);
        if (count > values.length / 4) {
            Arrays.fill(values, 0);
        } else {
            for (int i = 0; i < count; i++) {
                values[indices[i]] = 0;
            }
        }
        count = 0;
    }

    /** Whether it fills less than a share of its places, and lately has too. */
    public boolean isSparserThan(double share) {
        return density < share && count < share * values.length;
    }

    public void add(int index, double amount) {
        double old = values[index];
        if (old == 0) {
            indices[count++] = index;
        }
        double sum = old + amount;
        values[index] = sum == 0 ? CANCELLED : sum;
    }

    public void set(SparseVector other) {
        clear();
        count = other.count;
        for (int i = 0; i < count; i++) {
            int index = other.indices[i];
            indices[i] = index;
            values[index] = other.values[index];
        }
    }

    /** Lists the places anew, after the values were written directly. */
    public void relist() {
        int found = 0;
        for (int index = 0; index < values.length; index++) {
            indices[found] = index;
            found += values[index] != 0 ? 1 : 0;
        }
        count = found;
    }

    public double squaredLength() {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[indices[i]] * values[indices[i]];
        }
        return sum;
    }
}

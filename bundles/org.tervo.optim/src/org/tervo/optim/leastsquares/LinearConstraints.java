package org.tervo.optim.leastsquares;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Linear equations in some unknowns, solved for as many of them as they fix. The others stay free. */
public final class LinearConstraints {
    /**
     * A difference that is this share of its terms is 0. That leaves five digits for the errors of earlier
     * eliminations.
     */
    private static final double CANCELLED = 1e-11;

    private final int size;

    /** By the unknown that each is solved for: its weights, then its right side. */
    private final Map<Integer, double[]> solved = new TreeMap<>();

    public LinearConstraints(int size) {
        this.size = size;
    }

    /**
     * Adds weights * x = value, and returns false if that contradicts the earlier ones. One that they imply changes
     * nothing.
     */
    public boolean add(double[] weights, double value) {
        double[] row = Arrays.copyOf(weights, size + 1);
        row[size] = value;
        solved.forEach((unknown, other) -> eliminate(row, unknown, other));
        int pivot = IntStream.range(0, size)
                .reduce((a, b) -> Math.abs(row[b]) >= Math.abs(row[a]) ? b : a)
                .orElse(size);
        if (pivot == size || row[pivot] == 0) {
            return row[size] == 0;
        }
        double divisor = row[pivot];
        Arrays.setAll(row, i -> row[i] / divisor);
        solved.values().forEach(other -> eliminate(other, pivot, row));
        solved.put(pivot, row);
        return true;
    }

    public int[] free() {
        return IntStream.range(0, size)
                .filter(unknown -> !solved.containsKey(unknown))
                .toArray();
    }

    /** All unknowns, from the free ones. */
    public double[] expand(double[] freeValues) {
        double[] all = new double[size];
        int[] free = free();
        IntStream.range(0, free.length).forEach(i -> all[free[i]] = freeValues[i]);
        solved.forEach((unknown, row) -> all[unknown] = row[size]
                - IntStream.of(free)
                        .mapToDouble(other -> row[other] * all[other])
                        .sum());
        return all;
    }

    /** The derivatives of all unknowns by the free ones. */
    public DMatrixRMaj slopes() {
        int[] free = free();
        DMatrixRMaj slopes = new DMatrixRMaj(size, free.length);
        for (int i = 0; i < free.length; i++) {
            slopes.set(free[i], i, 1);
            for (Map.Entry<Integer, double[]> entry : solved.entrySet()) {
                slopes.set(entry.getKey(), i, -entry.getValue()[free[i]]);
            }
        }
        return slopes;
    }

    private static void eliminate(double[] row, int unknown, double[] by) {
        double factor = row[unknown];
        for (int i = 0; i < row.length; i++) {
            double rest = row[i] - factor * by[i];
            row[i] = Math.abs(rest) <= CANCELLED * Math.abs(row[i]) ? 0 : rest;
        }
    }
}

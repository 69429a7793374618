package org.tervo.solver.stored;

import org.eclipse.jdt.annotation.Nullable;

/** Checks the arrays of a stored result, any of which a damaged file may lack. */
public final class Lengths {
    private Lengths() {}

    /** Negative for a missing array. */
    public static int of(double @Nullable [] array) {
        return array == null ? -1 : array.length;
    }

    /** Whether all arrays are there and have this length. */
    public static boolean are(int length, double[]... arrays) {
        for (double[] array : arrays) {
            if (length < 0 || of(array) != length) {
                return false;
            }
        }
        return true;
    }
}

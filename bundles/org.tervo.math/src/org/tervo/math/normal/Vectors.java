package org.tervo.math.normal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Dense vector arithmetic, in loops simple enough for the JIT to vectorise. */
public final class Vectors {
    /** Weights come from unit vectors, so one of this size is the rounding error of a zero. */
    private static final double NEGLIGIBLE_WEIGHT = 1e-14;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Adds a multiple of a vector to the sum, which is overwritten and must be at least as long. */
    public static void add(double multiple, double[] vector, double[] sum) {
        for (int i = 0; i < vector.length; i++) {
            sum[i] += multiple * vector[i];
        }
    }

    public static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        add(factor, vector, product);
        return product;
    }

    public static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        add(-1, b, difference);
        return difference;
    }

    /** A weighted sum of some of many vectors. */
    record Combination(int[] terms, double[] weights) {
        static Combination of(int count, IntToDoubleFunction weight) {
            int[] terms = IntStream.range(0, count)
                    .filter(term -> Math.abs(weight.applyAsDouble(term)) > NEGLIGIBLE_WEIGHT)
                    .toArray();
            return new Combination(
                    terms, Arrays.stream(terms).mapToDouble(weight).toArray());
        }

        /** Overwrites the sum. Four terms at a time spare it three of four trips to memory. */
        void apply(double[][] vectors, double[] sum) {
            Arrays.fill(sum, 0);
            int term = 0;
            for (; term + 4 <= terms.length; term += 4) {
                addFour(vectors, term, sum);
            }
            for (; term < terms.length; term++) {
                add(weights[term], vectors[terms[term]], sum);
            }
        }

        private void addFour(double[][] vectors, int first, double[] sum) {
            double[] a = vectors[terms[first]];
            double[] b = vectors[terms[first + 1]];
            double[] c = vectors[terms[first + 2]];
            double[] d = vectors[terms[first + 3]];
            double ofA = weights[first];
            double ofB = weights[first + 1];
            double ofC = weights[first + 2];
            double ofD = weights[first + 3];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += ofA * a[i] + ofB * b[i] + (ofC * c[i] + ofD * d[i]);
            }
        }
    }
}

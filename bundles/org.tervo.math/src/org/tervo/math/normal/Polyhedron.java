package org.tervo.math.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The event that normal * z <= limit for each of some faces, where z are independent standard normal variables. It
 * keeps the normals; the limits are given with each question.
 */
public final class Polyhedron {
    /** Past this limit, a double cannot tell a face from none. */
    static final double ENDLESS = 39;

    /** A normal that is so near to the span of others lies in it. The square of this is a variance that is rounding. */
    static final double DEPENDENT = 1e-7;

    /** What the rounding of a few hundred terms can leave in an entry of a unit vector. */
    private static final double ALIGNED = 1e-13;

    /** The relative error of the distribution function near 0. It grows with the square of the argument. */
    private static final double ROUNDING = 5e-16;

    /** A face with the one opposite to it, or with -1. */
    record Slab(int upper, int lower) {
        double to(double[] limits) {
            return limits[upper];
        }

        double from(double[] limits) {
            return lower < 0 ? Double.NEGATIVE_INFINITY : -limits[lower];
        }

        Slab mirrored() {
            return new Slab(lower, upper);
        }
    }

    private final double[][] normals;
    private final List<Slab> slabs = new ArrayList<>();
    private final int rank;

    /** Takes unit vectors of one length. */
    public Polyhedron(double[][] given) {
        List<double[]> basis = basisOf(given);
        rank = basis.size();
        normals = new double[given.length][Math.max(2, rank)];
        for (int face = 0; face < given.length; face++) {
            for (int axis = 0; axis < rank; axis++) {
                normals[face][axis] = Vectors.dot(given[face], basis.get(axis));
            }
            normals[face] = Vectors.times(1 / Vectors.norm(normals[face]), normals[face]);
        }
        BitSet paired = new BitSet();
        for (int face = 0; face < given.length; face = paired.nextClearBit(face + 1)) {
            int upper = face;
            int lower = IntStream.range(face + 1, given.length)
                    .filter(other -> !paired.get(other) && areAligned(given[upper], given[other], -1))
                    .findFirst()
                    .orElse(-1);
            slabs.add(new Slab(face, lower));
            if (lower >= 0) {
                paired.set(lower);
                normals[lower] = Vectors.times(-1, normals[face]);
            }
        }
    }

    /** Whether one unit vector is the other times a sign, but for rounding. */
    public static boolean areAligned(double[] a, double[] b, int sign) {
        for (int i = 0; i < a.length; i++) {
            if (Math.abs(a[i] - sign * b[i]) > ALIGNED) {
                return false;
            }
        }
        return true;
    }

    public int faces() {
        return normals.length;
    }

    /** Whether its probabilities come from a closed form. */
    public boolean isExact() {
        return rank <= 2;
    }

    /** Whether its faces, with opposite ones as one, have a density. */
    public boolean isRegular() {
        return rank == slabs.size();
    }

    int rank() {
        return rank;
    }

    List<Slab> slabs() {
        return slabs;
    }

    double[] normal(int face) {
        return normals[face];
    }

    Probability exact(double[] limits) {
        if (rank == 2) {
            return Polygon.probability(normals, limits);
        }
        int[] tightest = {-1, -1};
        for (int face = 0; face < limits.length; face++) {
            int side = normals[face][0] > 0 ? 1 : 0;
            tightest[side] = tightest[side] < 0 || limits[face] < limits[tightest[side]] ? face : tightest[side];
        }
        double[] ends = Arrays.stream(tightest)
                .mapToDouble(face -> face < 0 ? ENDLESS : limits[face])
                .toArray();
        double value = Gauss.between(-ends[0], ends[1]);
        double[] gradient = new double[limits.length];
        Arrays.stream(tightest)
                .filter(face -> face >= 0 && value > 0)
                .forEach(face -> gradient[face] = Gauss.density(limits[face]));
        double least = Math.min(0, Math.min(ends[0], ends[1]));
        return new Probability(value, rank == 0 ? 0 : ROUNDING * (1 + least * least) * Gauss.cdf(least), gradient, 0);
    }

    static double[] finite(double[] limits) {
        return Arrays.stream(limits)
                .map(limit -> Math.max(-ENDLESS, Math.min(ENDLESS, limit)))
                .toArray();
    }

    /** By Gram and Schmidt's method, with the longest remainder first. */
    private static List<double[]> basisOf(double[][] vectors) {
        List<double[]> rests = Stream.of(vectors).map(double[]::clone).collect(Collectors.toCollection(ArrayList::new));
        List<double[]> basis = new ArrayList<>();
        while (!rests.isEmpty()) {
            double[] lengths = rests.stream().mapToDouble(Vectors::norm).toArray();
            int longest = IntStream.range(0, lengths.length)
                    .reduce((a, b) -> lengths[b] > lengths[a] ? b : a)
                    .orElseThrow();
            if (lengths[longest] <= DEPENDENT) {
                break;
            }
            double[] rest = rests.remove(longest);
            basis.forEach(earlier -> Vectors.add(-Vectors.dot(earlier, rest), earlier, rest));
            double[] axis = Vectors.times(1 / Vectors.norm(rest), rest);
            rests.forEach(other -> Vectors.add(-Vectors.dot(axis, other), axis, other));
            basis.add(axis);
        }
        return basis;
    }
}

package org.tervo.math.normal;

import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Sobol's sequence with Joe and Kuo's direction numbers, in batches. Matoušek's linear scrambling evens it out, and a
 * random digital shift makes each point uniform.
 */
public final class SobolPoints {
    static final int BATCH = 512;
    private static final int BITS = 30;
    private static final int SCRAMBLINGS = 12;
    private static volatile List<SobolPoints> largest = List.of();
    private final int[][] directions;

    /** The first batch; any other differs from it by the same bits in each point. */
    private final int[][] first;

    private SobolPoints(int[][] plain, RandomGenerator random) {
        directions = Stream.of(plain).map(numbers -> scrambled(numbers, random)).toArray(int[][]::new);
        first = new int[plain.length][BATCH];
        for (int dimension = 0; dimension < plain.length; dimension++) {
            for (int index = 1; index < BATCH; index++) {
                first[dimension][index] = first[dimension][index & index - 1]
                        ^ directions[dimension][Integer.numberOfTrailingZeros(index)];
            }
        }
    }

    /** The scramblings are fixed, so they are made once. A dimension does not depend on how many follow it. */
    static SobolPoints of(int dimensions, int replicate) {
        List<SobolPoints> all = largest;
        if (all.isEmpty() || all.get(0).directions.length < dimensions) {
            int[][] plain = directionNumbers(dimensions + 16);
            all = IntStream.range(0, SCRAMBLINGS)
                    .mapToObj(number -> new SobolPoints(plain, new SplittableRandom(number)))
                    .toList();
            largest = all;
        }
        return all.get(replicate % SCRAMBLINGS);
    }

    /** Overwrites one coordinate of the points of a batch. They lie strictly between 0 and 1. */
    void fill(int dimension, int batch, int shift, double[] coordinates) {
        int offset = shift >>> Integer.SIZE - BITS;
        for (int left = batch * BATCH; left != 0; left &= left - 1) {
            offset ^= directions[dimension][Integer.numberOfTrailingZeros(left)];
        }
        int[] digits = first[dimension];
        for (int point = 0; point < BATCH; point++) {
            coordinates[point] = ((digits[point] ^ offset) + 0.5) * 0x1p-30;
        }
    }

    /** Points of the unit cube one by one, under the shift of a seed. */
    public static Iterator<double[]> sequence(int dimensions, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SobolPoints points = of(dimensions, random.nextInt(SCRAMBLINGS));
        int[] shifts = random.ints(dimensions).toArray();
        return Stream.iterate(0, batch -> batch + 1)
                .flatMap(batch -> Stream.of(points.batch(batch, shifts)))
                .iterator();
    }

    /** The points of a batch, with a coordinate for each shift. */
    private double[][] batch(int batch, int[] shifts) {
        double[][] points = new double[BATCH][shifts.length];
        double[] coordinates = new double[BATCH];
        for (int dimension = 0; dimension < shifts.length; dimension++) {
            fill(dimension, batch, shifts[dimension], coordinates);
            for (int point = 0; point < BATCH; point++) {
                points[point][dimension] = coordinates[point];
            }
        }
        return points;
    }

    private static int[][] directionNumbers(int dimensions) {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimensions);
        int[][] numbers = new int[dimensions][BITS];
        for (int bit = 0; bit < BITS; bit++) {
            // The generator runs in Gray's order, in which this point is one direction number
            // alone.
            double[] point = generator.skipTo((2 << bit) - 1);
            for (int dimension = 0; dimension < dimensions; dimension++) {
                numbers[dimension][bit] = (int) (point[dimension] * (1 << BITS));
            }
        }
        return numbers;
    }

    /** Each digit flips some of the lesser ones. */
    private static int[] scrambled(int[] numbers, RandomGenerator random) {
        int[] result = new int[BITS];
        for (int digit = 0; digit < BITS; digit++) {
            int flips = 1 << digit | random.nextInt(1 << digit);
            for (int bit = 0; bit < BITS; bit++) {
                result[bit] ^= flips * (numbers[bit] >>> digit & 1);
            }
        }
        return result;
    }
}

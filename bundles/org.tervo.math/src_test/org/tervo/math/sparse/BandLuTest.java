package org.tervo.math.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BandLuTest {
    @Test
    void agreesWithTheGeneralLuOnRandomBands() {
        Random random = new Random(13);
        int staged = 0;
        for (int trial = 0; trial < 200; trial++) {
            int[] starts = new int[2 + random.nextInt(9)];
            IntStream.range(1, starts.length)
                    .forEach(stage -> starts[stage] = starts[stage - 1] + random.nextInt(6) + (stage == 1 ? 1 : 0));
            int size = starts[starts.length - 1];
            int offset = trial % 4 == 0 ? 1 : 0;
            SparsePattern.Builder builder = new SparsePattern.Builder(size);
            int entries = 0;
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    if (column == (row + offset) % size || Math.abs(column - row) < 12 && random.nextInt(8) == 0) {
                        builder.add(row, column);
                        entries++;
                    }
                }
            }
            SparsePattern pattern = builder.build(new int[entries]);
            BandLu band = new BandLu(pattern, starts, () -> {});
            SparseLu general = new SparseLu(pattern, MinimumDegree.order(pattern), () -> {});
            for (int round = 0; round < 2; round++) {
                double[] values = random.doubles(entries, 0.5, 2).toArray();
                double[] expected = random.doubles(size).toArray();
                double[] actual = expected.clone();
                assertTrue(band.factor(values) && general.factor(values));
                general.solve(expected, expected);
                band.solve(actual, actual);
                assertArrayEquals(
                        expected,
                        actual,
                        1e-7 * Arrays.stream(expected).map(Math::abs).max().orElseThrow(),
                        "trial " + trial);
                staged += band.isStaged() ? 1 : 0;
            }
        }
        assertTrue(staged >= 290 && staged < 400, "both ways must be tried, but " + staged + " went by stages");
    }
}

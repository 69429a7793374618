package org.tervo.math.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatchingTest {
    @Test
    void eachBlockNeedsOnlyItselfAndEarlierOnes() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            int size = 1 + random.nextInt(30);
            int[][] incidence = new int[size][];
            Arrays.setAll(incidence, equation -> IntStream.of((equation + 1) % size, random.nextInt(size))
                    .distinct()
                    .toArray());
            Matching matching =
                    new Matching(incidence, size, IntStream.range(0, size).toArray());
            assertTrue(matching.isPerfect());
            Set<Integer> known = new HashSet<>();
            for (int[] block : matching.blocks()) {
                Arrays.stream(block).forEach(equation -> known.add(matching.variableOf(equation)));
                assertTrue(Arrays.stream(block)
                        .flatMap(equation -> Arrays.stream(incidence[equation]))
                        .allMatch(known::contains));
            }
            assertEquals(size, known.size());
        }
    }

    @Test
    void namesThePartsThatAreOverAndUnderdetermined() {
        Matching matching = new Matching(new int[][] {{0}, {0}, {1, 2}, {3}}, 4, new int[] {0, 1, 2, 3});
        assertArrayEquals(new int[] {0, 1}, matching.overdetermined().equations());
        assertArrayEquals(new int[] {0}, matching.overdetermined().variables());
        assertArrayEquals(new int[] {2}, matching.underdetermined().equations());
        assertArrayEquals(new int[] {1, 2}, matching.underdetermined().variables());
    }
}

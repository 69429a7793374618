package org.tervo.optim.game;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tervo.math.normal.Vectors;

class GameTest {
    private static Game of(int members, IntToDoubleFunction worth) {
        return new Game(
                members,
                IntStream.range(0, 1 << members)
                        .mapToDouble(coalition -> coalition == 0 ? 0 : worth.applyAsDouble(coalition))
                        .toArray());
    }

    private static double[] excesses(Game game, double[] shares) {
        return Arrays.stream(Vectors.difference(game.sums(shares), game.worths()))
                .sorted()
                .toArray();
    }

    /** Aumann and Maschler showed that the nucleolus of a bankruptcy is the Talmud's rule. */
    @Test
    void theNucleolusOfABankruptcyGivesEqualAwardsUpToHalfOfEachClaim() {
        double[] claims = {10, 30, 50, 100, 200, 400};
        IntToDoubleFunction claimsOfOthers = coalition -> IntStream.range(0, 6)
                .filter(member -> (coalition >> member & 1) == 0)
                .mapToDouble(member -> claims[member])
                .sum();
        Game game = of(6, coalition -> Math.max(0, 165 - claimsOfOthers.applyAsDouble(coalition)));
        assertArrayEquals(new double[] {5, 15, 25, 40, 40, 40}, new Nucleolus(game, () -> {}).shares(), 1e-8);
    }

    @Test
    void noTransferBetweenTwoMembersImprovesOnTheNucleolus() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int members = 2 + trial % 6;
            Game game = of(
                    members,
                    coalition ->
                            Integer.bitCount(coalition) == 1 ? -100 : random.nextInt(4 * Integer.bitCount(coalition)));
            double[] shares = new Nucleolus(game, () -> {}).shares();
            assertEquals(game.total(), Arrays.stream(shares).sum(), 1e-9);
            for (int pair = 0; pair < members * members; pair++) {
                double[] moved = shares.clone();
                moved[pair / members] += 1e-4;
                moved[pair % members] -= 1e-4;
                assertTrue(Arrays.stream(Vectors.difference(excesses(game, moved), excesses(game, shares)))
                                .filter(change -> Math.abs(change) > 1e-7)
                                .findFirst()
                                .orElse(-1)
                        < 0);
            }
        }
    }

    @Test
    void aMajorityGameHasAnEmptyCore() {
        Game game = of(3, coalition -> Integer.bitCount(coalition) >= 2 ? 1 : 0);
        assertTrue(Nucleolus.isCoreEmpty(game, () -> {}));
        assertEquals(1.0 / 3, game.objection(game.shapley()).orElseThrow().gain(), 1e-15);
        assertFalse(Nucleolus.isCoreEmpty(of(3, Integer::bitCount), () -> {}));
    }
}

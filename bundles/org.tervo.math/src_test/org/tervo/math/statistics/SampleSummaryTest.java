package org.tervo.math.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleSummaryTest {
    @Test
    void quantilesAreThoseOfTheSortedSample() {
        Random random = new Random(14);
        double[] probabilities = {0, 0.05, 0.5, 0.501, 1};
        SampleSummary summary = new SampleSummary(probabilities);
        for (int trial = 0; trial < 300; trial++) {
            int shape = trial % 4;
            double[] sample = random.doubles(2 + random.nextInt(500))
                    .map(u -> shape == 0 ? 7 : shape == 1 ? Math.rint(3 * u) : shape == 2 ? Math.pow(u, -9) : u)
                    .toArray();
            summary.take(sample, sample.length);
            Arrays.sort(sample);
            for (int i = 0; i < probabilities.length; i++) {
                double rank = probabilities[i] * (sample.length - 1);
                assertEquals(
                        sample[(int) rank] + rank % 1 * (sample[(int) Math.ceil(rank)] - sample[(int) rank]),
                        summary.quantile(i));
            }
        }
    }

    @Test
    void theDeviationIsTheSampleOneAndSurvivesALargeMean() {
        SampleSummary summary = new SampleSummary(new double[0]);
        summary.take(new double[] {1e9 + 1, 1e9 + 2, 1e9 + 3}, 3);
        assertEquals(1e9 + 2, summary.mean());
        assertEquals(1, summary.deviation());
    }
}

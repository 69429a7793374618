package org.tervo.solver.econometric.unitroot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The probabilities are those of gretl's function urcpval. */
class MacKinnonTest {
    @ParameterizedTest
    @CsvSource({
        "1, false, 0.58399, 0.14172, 0.01099", "1, true, 0.86133, 0.37948, 0.05130",
        "2, false, 0.63034, 0.16570, 0.01354", "2, true, 0.84586, 0.35917, 0.04750",
        "3, false, 0.64006, 0.16858, 0.01343", "3, true, 0.82258, 0.32776, 0.04016",
        "4, false, 0.62419, 0.15611, 0.01152", "4, true, 0.78911, 0.28679, 0.03133",
        "5, false, 0.58706, 0.13316, 0.00867", "5, true, 0.74281, 0.23860, 0.02234",
        "6, false, 0.53300, 0.10581, 0.00587", "6, true, 0.68243, 0.18840, 0.01467"
    })
    void everyRowOfTheTablesAgreesWithGretl(int variables, boolean trend, double high, double middle, double low) {
        MacKinnon distribution = MacKinnon.of(variables, trend);
        assertEquals(high, distribution.probability(-1 - 0.4 * variables), 0.005);
        assertEquals(middle, distribution.probability(-2 - 0.4 * variables), 0.005);
        assertEquals(low, distribution.probability(-3 - 0.4 * variables), 0.001);
        assertEquals(0.05, distribution.probability(distribution.criticalValue(1_000_000)), 0.001);
        for (double statistic = -60; statistic < 30; statistic += 0.25) {
            assertTrue(distribution.probability(statistic) <= distribution.probability(statistic + 0.25));
        }
    }
}

package org.tervo.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ColumnFormatTest {
    @Test
    void anEstimatedRateKeepsItsDigitsBesideBillions() {
        ColumnFormat format = ColumnFormat.of(new double[] {2.5e9, 0.031249});
        assertEquals("2500000000", format.formatInFull(2.5e9));
        assertEquals("0.03125", format.formatInFull(0.031249));
        assertEquals("", format.formatInFull(Double.NaN));
    }
}

package org.tervo.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void exactTextReadsBackAsTheSameNumber() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(80) - 40);
            assertEquals(value, Double.parseDouble(Numbers.exact(value)));
        }
    }

    @Test
    void briefTextHasSixDigitsAndNoPadding() {
        assertEquals("3.14159", Numbers.brief(Math.PI));
        assertEquals("-2", Numbers.brief(-2));
        assertEquals("1e-9", Numbers.brief(1e-9));
    }
}

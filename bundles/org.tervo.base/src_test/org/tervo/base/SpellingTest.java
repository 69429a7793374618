package org.tervo.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SpellingTest {
    @Test
    void findsTheNearestName() {
        assertEquals(Optional.of("income"), Spelling.nearest("incme", List.of("outcome", "income")));
        assertEquals(Optional.of("gdp"), Spelling.nearest("gpd", List.of("gdp", "cpi")));
        assertEquals(Optional.of("y"), Spelling.nearest("Y", List.of("x", "y")));
    }

    @Test
    void offersNothingThatIsFar() {
        assertEquals(Optional.empty(), Spelling.nearest("wages", List.of("income")));
        assertEquals(Optional.empty(), Spelling.nearest("z", List.of("y")));
    }
}

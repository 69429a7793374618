package org.tervo.solver.econometric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.language.LoadedModel;
import org.tervo.solver.assist.Completion;

class CompletionTest extends ModelFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ide                                    | identity
                    identity q: q = 2*inc                  | income
                    identity q: q = 1 +;  inc              | income
                    identity q: q = mova                   | movavg(
                    scenario t {;  exo                     | exogenize
                    scenario t extends                     | boom
                    run r = sim                            | simulate
                    run r = simulate(over = 1,             | scenario =
                    run r = simulate(method = g            | gauss_seidel
                    run r = simulate(scenario =            | boom
                    """)
    void offersWhatFitsThePlace(String typed, String first) {
        LoadedModel model = load("identity income: income = x; scenario boom { x += 1 }");
        String text = model.resource().source().text()
                + "\n"
                + typed.replace(';', '\n')
                + (typed.endsWith("extends") ? " " : "");
        assertEquals(
                first,
                Completion.at(text, text.length(), model, installation().solvers())
                        .proposals()
                        .get(0)
                        .text()
                        .strip());
    }

    @Test
    void offersNothingInAComment() {
        assertEquals(
                List.of(),
                Completion.at("# inc", 5, load("identity income: income = x"), List.of())
                        .proposals());
    }
}

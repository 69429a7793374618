package org.tervo.language.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;

class GesturesTest {
    private static final String HEAD = "econometric M\nexogenous a, b, c\n";

    private final ModelLoader loader = new ModelLoader(List::of);

    private LoadedModel load(String text) {
        return loader.load(new SourceText(Path.of("m.tervo"), text));
    }

    private String after(String body, Gesture gesture) {
        String text = TextEdit.apply(HEAD + body, gesture.edits(load(HEAD + body)));
        assertEquals(List.of(), load(text).diagnostics().toList(), text);
        return text.replace(HEAD, "");
    }

    private static Gesture unlink(String source) {
        return Removal.of(List.of(), List.of(new Removal.Use(source, "y")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    a + b - c             | b - c
                    a - b  +  c           | -b  +  c
                    b + (a*2) - c         | b - c
                    b + a(-1) + a*c       | b
                    2*(a + b)/c           | 2*(b)/c
                    c + log(a + a(-1))    | c
                    a*b                   | 0
                    (b + c) - (a)         | (b + c)
                    """)
    void aLinkGoesWithTheTermsThatHoldItsSource(String before, String expected) {
        assertEquals(
                "identity y: y = " + expected + " # note", after("identity y: y = " + before + " # note", unlink("a")));
    }

    @Test
    void commentsBetweenTermsSurviveTheirRemoval() {
        assertEquals(
                "identity y: y = b - # one\n  # two\n  c",
                after("identity y: y = b + # one\n  a - # two\n  c", unlink("a")));
    }

    @Test
    void aDeclarationGoesWithItsOwnCommentsAndItsTerms() {
        assertEquals(
                "\n# Stays.\nidentity y: y = a\n",
                after(
                        "\n# Goes.\nlet z = b # too\n\n# Stays.\nidentity y: y = a + 2*z\n",
                        Removal.of(List.of(ElementId.symbol("z")), List.of())));
        assertEquals(
                "econometric M\nexogenous b\n",
                after("", Removal.of(List.of(ElementId.symbol("a"), ElementId.symbol("c")), List.of())));
    }

    @Test
    void whatAScenarioOrAConditionNeedsIsNotRemoved() {
        assertTrue(assertThrows(
                        Refusal.class,
                        () -> after("scenario s { a = 1 }", Removal.of(List.of(ElementId.symbol("a")), List.of())))
                .reason()
                .contains("line 3, by s"));
        assertThrows(Refusal.class, () -> after("identity y { when a > 0: y = 1 }", unlink("a")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    identity y: y = 0                          | a | identity y: y = a
                    identity y: y = (b) # note                 | y | identity y: y = (b) + y(-1) # note
                    let y = b > 0                              | a | let y = (b > 0) + a
                    identity y { when c > 0: y = b }           | a | identity y { when c > 0: y = b + a }
                    equation y: y = b { sample 1..2 }          | a | equation y: y = b + a { sample 1..2 }
                    let v[1..2] = 1;let y[k in 1..2] = b       | v | let v[1..2] = 1;let y[k in 1..2] = b + v[k]
                    let v[1..2] = 1;let y = b                  | v | let v[1..2] = 1;let y = b + sum(i in 1..2, v[i])
                    """)
    void aLinkAddsOneTerm(String before, String source, String expected) {
        assertEquals(expected.replace(';', '\n'), after(before.replace(';', '\n'), Formulas.link(source, "y", false)));
    }

    @Test
    void aNewFormulaChangesOnlyWhatDiffers() {
        assertEquals(
                List.of(new TextEdit(HEAD.length() + 18, 1, "-")),
                Formulas.set("y", "y = a - b").edits(load(HEAD + "identity y: y = a + b")));
        assertEquals("econometric M\nexogenous a, b = 2, c\n", after("", Formulas.set("b", "2")));
    }

    @Test
    void aRenameReachesEveryUseButNoNamesake() {
        assertEquals(
                "param `p q` = 1 # p\n"
                        + "let y = `p q` + sum(p in 1..2, p)\n"
                        + "run p = simulate { param `p q` = 2 }",
                after(
                        "param p = 1 # p\n" + "let y = p + sum(p in 1..2, p)\n" + "run p = simulate { param p = 2 }",
                        Renaming.of(ElementId.symbol("p"), "p q")));
        for (String taken : List.of("b", "i", "time")) {
            assertThrows(
                    Refusal.class,
                    () -> after("let y = sum(i in 1..2, a*i) + time", Renaming.of(ElementId.symbol("a"), taken)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    simulate                      | 2 | simulate(over = 2)
                    simulate() { expect a > 0 }   | 2 | simulate(over = 2) { expect a > 0 }
                    simulate(over=1, mode=static) | 2 | simulate(over=2, mode=static)
                    simulate(over=1, mode=static) |   | simulate(mode=static)
                    simulate(mode = static)       | 2 | simulate(mode = static, over = 2)
                    simulate(over = (1))          |   | simulate
                    """)
    void anOptionIsSetInPlace(String before, String value, String expected) {
        assertEquals(
                "run r = " + expected,
                after("run r = " + before, RunEdits.setOption("r", "over", value == null ? "" : value)));
    }

    @Test
    void removingAnyLinkOfARandomSumLeavesASoundModelWithoutIt() {
        Random random = new Random(8);
        for (int trial = 0; trial < 500; trial++) {
            String formula = "@";
            for (int growth = 0; growth < 6; growth++) {
                int at = random.nextBoolean() ? formula.indexOf('@') : formula.lastIndexOf('@');
                formula = formula.substring(0, at)
                        + List.of("@ + @", "@ - @", "(@ + @)", "@*@", "exp(@)", "-@", "(@ + # n\n @)")
                                .get(random.nextInt(7))
                        + formula.substring(at + 1);
            }
            String body = "identity y: y = "
                    + Pattern.compile("@").matcher(formula).replaceAll(hole -> List.of("a", "b", "c(-1)")
                            .get(random.nextInt(3)))
                    + "\n";
            assertFalse(after(body, unlink("a")).contains("a"), body);
        }
    }
}

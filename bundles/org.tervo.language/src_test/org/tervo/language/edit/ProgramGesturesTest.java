package org.tervo.language.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tervo.base.SourceText;
import org.tervo.language.ModelLoader;
import org.tervo.language.print.ModelPrinter;

class ProgramGesturesTest {
    private static final String HEAD = "program M\nvar x\nvar y[1..2]\n";

    private final ModelLoader loader = new ModelLoader(List::of);

    private String after(String body, Gesture gesture) {
        String text = TextEdit.apply(
                HEAD + body, gesture.edits(loader.load(new SourceText(Path.of("m.tervo"), HEAD + body))));
        assertEquals(
                List.of(),
                loader.load(new SourceText(Path.of("m.tervo"), text))
                        .diagnostics()
                        .toList(),
                text);
        return text.replace(HEAD, "");
    }

    @Test
    void aLinkJoinsTheSideThatIsNoBound() {
        assertEquals("constraint c: x <= 1", after("constraint c: 0 <= 1", Formulas.link("x", "c", false)));
        assertEquals(
                "constraint c: 1 <= (y[1]) + x <= 2",
                after("constraint c: 1 <= (y[1]) <= 2", Formulas.link("x", "c", true)));
        assertEquals(
                "constraint x: 5 >= x + sum(i in 1..2, y[i])",
                after("constraint x: 5 >= x", Formulas.link("y", "x:", false)));
        assertThrows(
                Refusal.class, () -> after("constraint c: x <= 1\nminimize 0", Formulas.link("c", "objective", false)));
    }

    @Test
    void aChanceRowTakesDecisionsOnItsLeftAndRandomVariablesOnItsRight() {
        String random = "random d ~ normal(mean = 0, sd = 1)\n";
        assertEquals(
                random + "chance c >= 0.9 { 0 >= d }",
                after(random + "chance c >= 0.9 { 0 >= 0 }", Formulas.link("d", "c", false)));
        assertEquals(
                random + "chance c >= 0.9 { x >= d }",
                after(random + "chance c >= 0.9 { 0 >= d }", Formulas.link("x", "c", false)));
        assertEquals(
                "chance c >= 0.9 { x >= 0 }",
                after(random + "chance c >= 0.9 { x >= d }", Removal.of(List.of(ElementId.symbol("d")), List.of())));
        assertEquals("random d ~ normal(sd = 2)\n", after(random, Formulas.set("d", "~ normal(sd = 2)")));
    }

    @Test
    void randomVariablesAndChanceBlocksPrintAsTheyAreRead() {
        String text = """
                program M

                var x

                random d[i in 1..2] ~ normal(mean = [1, 2], sd = i, corr = 0.5)
                random e ~ normal(cov = 4)

                chance safe[k in 1..2] >= 0.9 {
                  # Kept.
                  for i in 1..2 if i != k: band: 0 <= x - d[i] <= 9
                  x >= e
                }
                """;
        assertEquals(
                text,
                ModelPrinter.print(
                        loader.load(new SourceText(Path.of("m.tervo"), text)).root()));
    }

    @Test
    void aRemovedTermLeavesTheRelation() {
        assertEquals(
                "constraint c: 0 <= y[1]",
                after("constraint c: 2*x <= y[1] + x", Removal.of(List.of(), List.of(new Removal.Use("x", "c")))));
    }

    @Test
    void formulasAreBoundsRelationsAndSenses() {
        assertEquals(
                "var z[i in 1..2] <= i start 1 # kept",
                after("var z[i in 1..2] >= 0 # kept", Formulas.set("z", "<= i start 1")));
        assertEquals("var z", after("var z >= 0", Formulas.set("z", "")));
        assertEquals("maximize (x) + 1", after("minimize (x)", Formulas.set("objective", "maximize (x) + 1")));
        assertEquals(
                "constraint c[i in 1..2]: y[i] = 1",
                after("constraint c[i in 1..2]: y[i] <= 0", Formulas.set("c", "y[i] = 1")));
    }

    @Test
    void renamingWritesAMissingLabelAndKeepsASharedOneApart() {
        assertEquals("minimize cost: x", after("minimize x", Renaming.of(ElementId.symbol("objective"), "cost")));
        assertEquals(
                "constraint cap: x <= 1", after("constraint x: x <= 1", Renaming.of(ElementId.symbol("x:"), "cap")));
    }

    @Test
    void aLinkBetweenFamiliesOfPairsUsesTheirParts() {
        String arcs = "set Arc = {(A, B)}\nvar f[Arc]\n";
        assertEquals(
                arcs + "let g[(i, j) in Arc] = f[i, j]",
                after(arcs + "let g[(i, j) in Arc] = 0", Formulas.link("f", "g", false)));
    }
}

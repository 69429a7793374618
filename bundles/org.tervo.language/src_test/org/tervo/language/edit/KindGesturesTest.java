package org.tervo.language.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.base.SourceText;
import org.tervo.language.Conversion;
import org.tervo.language.LoadedModel;
import org.tervo.language.ModelLoader;
import org.tervo.language.print.ModelPrinter;

class KindGesturesTest {
    private final ModelLoader loader = new ModelLoader(List::of);

    @TempDir
    private Path folder;

    private LoadedModel load(String text) {
        LoadedModel model = loader.load(new SourceText(folder.resolve("m.tervo"), text));
        assertEquals(List.of(), model.diagnostics().toList(), text);
        return model;
    }

    private String after(String text, Gesture gesture) {
        return load(TextEdit.apply(text, gesture.edits(load(text))))
                .resource()
                .source()
                .text();
    }

    @Test
    void everyStatementPrintsAsItIsReadAndSurvivesXmi() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "x,y\n1,2\n");
        for (String text : List.of(
                "allocation M\n\n" + "member a = 0.5\n" + "member b[1..2] = [1, 2]\n\n" + "income joint: a*b[1]\n",
                "allocation M\n\nmember a\n\ncost coalitions \"d.csv\"\n",
                "investment M\n\n"
                        + "capital 30\n\n"
                        + "utility exponential(0.2)\n\n"
                        + "prospect p ~ discrete([1, 2], [0.5, 0.5]) price 1 after 3 rate"
                        + " 0.05\n"
                        + "prospect q ~ sample(\"d.csv\", y)\n",
                "investment M\n\nutility own: sqrt(wealth)\n",
                "fit M\n\n"
                        + "data \"d.csv\"\n\n"
                        + "var a >= 0 start 1\n\n"
                        + "observe log(y) ~ a*complex(x, 1) weight 1/x\n"
                        + "observe second: y ~ a\n")) {
            assertEquals(text, ModelPrinter.print(load(text).root()));
            Conversion.write(load(text), folder.resolve("m.xmi"));
            assertEquals(
                    text,
                    ModelPrinter.print(loader.load(folder.resolve("m.xmi")).root()));
        }
    }

    @Test
    void anAllocationIsEditedInPlace() {
        String text = "allocation M\nmember a = 1\nmember b = 2\ncost a # kept\n";
        assertEquals(text.replace("cost a", "cost a + b"), after(text, Formulas.link("b", "cost", false)));
        assertEquals(text.replace("cost a", "income a*b"), after(text, Formulas.set("cost", "income a*b")));
        assertEquals(text.replace("= 2", "= 5"), after(text, Formulas.set("b", "5")));
        assertEquals(
                text.replace("cost a", "cost rent: a"), after(text, Renaming.of(ElementId.symbol("cost"), "rent")));
        assertEquals(
                "allocation M\nmember b = 2\ncost 0 # kept\n",
                after(text, Removal.of(List.of(ElementId.symbol("a")), List.of())));
    }

    @Test
    void anInvestmentIsEditedInPlace() {
        String text = "investment M\n"
                + "param fee = 1\n"
                + "capital 30\n"
                + "utility log\n"
                + "prospect p ~ uniform(8, 18) price 10\n";
        assertEquals(text.replace("30", "45"), after(text, Formulas.set("capital", "45")));
        assertEquals(text.replace("log", "quadratic(99)"), after(text, Formulas.set("utility", "quadratic(99)")));
        assertEquals(text.replace("10", "10 + fee"), after(text, Formulas.link("fee", "p", false)));
        assertThrows(Refusal.class, () -> after(text, Renaming.of(ElementId.symbol("capital"), "wealth")));
    }

    @Test
    void aFitsColumnsAreLinkedButNotChanged() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "x,y\n1,2\n");
        String text = "fit M\ndata \"d.csv\"\nvar a\nobserve y ~ x weight x\n";
        assertEquals(text.replace("~ x", "~ x + a"), after(text, Formulas.link("a", "observation", false)));
        assertThrows(Refusal.class, () -> after(text, Formulas.set("x", "1")));
    }
}

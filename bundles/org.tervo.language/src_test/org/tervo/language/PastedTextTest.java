package org.tervo.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tervo.base.Diagnostic;
import org.tervo.base.SourceText;
import org.tervo.language.print.ModelPrinter;

class PastedTextTest {
    private static final String PLAIN = "program P\n# A note\nvar x >= -1 <= 1e-3\nminimize 2*x/3\n";

    private static LoadedModel load(String text) {
        return new ModelLoader(List::of).load(new SourceText(Path.of("m.tervo"), text));
    }

    private static void assertMeansThePlainText(String text) {
        LoadedModel model = load(text);
        assertEquals(List.of(), model.diagnostics().toList());
        assertEquals(ModelPrinter.print(load(PLAIN).root()), ModelPrinter.print(model.root()));
    }

    @Test
    void anyLineEndEndsAStatementAndAComment() {
        for (String end : List.of("\r", "\r\n", "\u0085", "\u2028", "\u2029")) {
            assertMeansThePlainText(PLAIN.replace("\n", end));
        }
        assertMeansThePlainText(PLAIN + "\u001A");
    }

    @Test
    void anyDashIsAMinusInAnExponentToo() {
        for (char minus : "\u2212\u2010\u2011\u2013\uFF0D\uF02D".toCharArray()) {
            assertMeansThePlainText(PLAIN.replace('-', minus));
        }
    }

    @Test
    void typesetSignsAndSpacesAreThePlainOnes() {
        assertMeansThePlainText(PLAIN.replace(" >= ", "\u2009\u2A7E\u00A0")
                .replace("<=", "\u2264")
                .replace('*', '\u00D7')
                .replace('/', '\u2215'));
    }

    @Test
    void aSoftHyphenIsNeverDropped() {
        Diagnostic fault =
                load(PLAIN.replace("-1", "\u00AD1")).diagnostics().toList().get(0);
        assertTrue(fault.isError() && fault.message().contains("soft hyphen"), fault.message());
        assertEquals(3, fault.place().line());
    }
}

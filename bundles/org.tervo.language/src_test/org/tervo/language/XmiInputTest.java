package org.tervo.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.base.SourceText;
import org.tervo.language.print.ModelPrinter;

class XmiInputTest {
    private static final String ROOT =
            "<econometric:EconometricModel xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"
                    + " xmlns:core='urn:tervo:core' xmlns:econometric='urn:tervo:econometric' name='M'"
                    + " ";

    @TempDir
    private Path folder;

    private LoadedModel load(String xml) {
        return new ModelLoader(List::of).load(new SourceText(folder.resolve("m.xmi"), xml));
    }

    private void assertRefused(String xml, String words) {
        String message = load(xml).diagnostics().toList().get(0).message();
        assertTrue(message.contains(words), message);
    }

    @Test
    void readsFormatVersionOne() {
        LoadedModel model = load(ROOT
                + "formatVersion='1'><statements xsi:type='core:Parameter'"
                + " name='p'><value xsi:type='core:NumberLiteral'"
                + " value='0.0'/></statements></econometric:EconometricModel>");
        assertEquals("econometric M\n\nparam p = 0\n", ModelPrinter.print(model.root()));
    }

    @Test
    void refusesALaterVersionByItsNumber() {
        assertRefused(ROOT + "formatVersion='2' novelty='x'/>", "format version 2");
    }

    @Test
    void refusesAnIncompleteElement() {
        assertRefused(
                ROOT
                        + "formatVersion='1'><statements xsi:type='core:Parameter'"
                        + " name='p'/></econometric:EconometricModel>",
                "Parameter has no value");
    }

    @Test
    void loadsNoExternalEntity() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "other");
        assertRefused(
                "<!DOCTYPE m [<!ENTITY e SYSTEM '"
                        + other.toUri()
                        + "'>]>"
                        + ROOT
                        + "formatVersion='1'><note>&e;</note></econometric:EconometricModel>",
                "DOCTYPE");
    }

    @Test
    void loadsNoMetamodelThatTheFileNames() throws IOException {
        Path ecore = Files.writeString(
                folder.resolve("x.ecore"),
                "<ecore:EPackage xmlns:ecore='http://www.eclipse.org/emf/2002/Ecore'"
                        + " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"
                        + " name='x'><eClassifiers xsi:type='ecore:EClass'"
                        + " name='Thing'/></ecore:EPackage>");
        assertRefused("<x:Thing xmlns:x='" + ecore.toUri() + "'/>", "'Thing' is not found");
    }
}

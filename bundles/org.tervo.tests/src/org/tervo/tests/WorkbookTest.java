package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    @TempDir
    private Path folder;

    private Cli run(String data) throws IOException {
        return Cli.run(
                "run",
                "--json",
                "--no-save",
                Files.writeString(folder.resolve("m.tervo"), "econometric M\ndata " + data + "\nidentity y: y = 2*g"));
    }

    private Cli changed(String part, String old, String replacement) throws IOException {
        Workbooks.rewrite(
                Workbooks.quarterly(folder.resolve("a.xlsx")), folder.resolve("b.xlsx"), part, bytes -> new String(
                                bytes, StandardCharsets.UTF_8)
                        .replace(old, replacement)
                        .getBytes(StandardCharsets.UTF_8));
        return run("\"b.xlsx\"(sheet = \"Data\")");
    }

    @Test
    void aNamedSheetWithATitleAndDatesIsRead() throws IOException {
        Workbooks.quarterly(folder.resolve("a.xlsx"));
        JsonObject result = run("\"a.xlsx\"(sheet = \"Data\")").result("main");
        assertEquals("2040Q1", result.getAsJsonArray("periods").get(0).getAsString());
        assertEquals(
                List.of(3.0, 5.0, 7.0, 9.0),
                result.getAsJsonObject("series").getAsJsonArray("y").asList().stream()
                        .map(JsonElement::getAsDouble)
                        .toList());
    }

    @Test
    void aSheetOfNotesIsPassedOverAndAWrongNameListsTheSheets() throws IOException {
        Workbooks.quarterly(folder.resolve("a.xlsx"));
        assertEquals("", run("\"a.xlsx\"").err());
        assertTrue(run("\"a.xlsx\"(sheet = \"Date\")").err().contains("The workbook has Notes and Data."));
    }

    @Test
    void aZipBombIsRefused() throws IOException {
        assertTrue(changed("sheet2", "<sheetData>", "<sheetData>" + " ".repeat(20_000_000))
                .err()
                .contains("100 times its size"));
    }

    @Test
    void noExternalEntityIsLoaded() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "hush");
        Cli cli = changed(
                "sharedStrings",
                "<sst ",
                "<!DOCTYPE sst [<!ENTITY e SYSTEM \"" + secret.toUri() + "\">]><sst a=\"&e;\" ");
        assertEquals(2, cli.exitCode());
        assertFalse(cli.toString().contains("hush"));
    }
}

package org.tervo.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final Path FILE = Path.of("a.csv");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void readsUnicodeWithAByteOrderMark(String charset) {
        byte[] bytes = "\uFEFFév,győr".getBytes(Charset.forName(charset));
        assertEquals("év,győr", TextFiles.decode(FILE, bytes, new Diagnostics()).text());
    }

    @Test
    void warnsWhenItHasToGuessTheEncoding() {
        Diagnostics diagnostics = new Diagnostics();
        assertEquals(
                "a\npécs",
                TextFiles.decode(FILE, "a\npécs".getBytes(StandardCharsets.ISO_8859_1), diagnostics)
                        .text());
        assertEquals(2, diagnostics.toList().get(0).place().line());
        assertFalse(diagnostics.hasErrors());
    }

    @Test
    void suggestsANeighbourOfAMissingFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("klein.csv"), "");
        InputException fault = assertThrows(
                InputException.class,
                () -> TextFiles.read(folder.resolve("klien.csv"), Place.of(FILE), new Diagnostics()));
        assertTrue(fault.getMessage().endsWith("Did you mean 'klein.csv'?"), fault.getMessage());
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNoDraft(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.results"), "old");
        assertThrows(
                IOException.class,
                () -> AtomicFiles.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }));
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"a.results"}, folder.toFile().list());
    }
}

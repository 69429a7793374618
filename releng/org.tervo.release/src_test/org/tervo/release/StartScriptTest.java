package org.tervo.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The assembled products, started by this system's script: {@code tervo} or {@code tervo.cmd}. */
class StartScriptTest {
    private static final int MAJOR_VERSION_OFFSET = 6;

    @TempDir
    private Path folder;

    private Outcome start(String product, Map<String, String> variables, String... arguments)
            throws IOException, InterruptedException {
        String script = OS.WINDOWS.isCurrentOs() ? "tervo.cmd" : "tervo";
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Products.home(product).resolve(script).toString());
        return Outcome.of(folder, variables, command);
    }

    @Test
    void jsonOnAPipeIsUtf8WhateverTheCodePage() throws Exception {
        Files.writeString(folder.resolve("a model.tervo"), Outcome.MODEL);
        Map<String, String> options = Map.of("JAVA_OPTS", "-Dstdout.encoding=cp850 -Xmx200m");
        Outcome outcome = start("tervo-cli", options, "run", "--json", "a model.tervo");
        assertEquals(0, outcome.exitCode(), outcome.err());
        assertTrue(outcome.out().contains("\"pécs\":1.25"), outcome.out());
    }

    @Test
    void equinoxTakesNoOptionForItsOwn() throws Exception {
        Outcome outcome = start("tervo-cli", Map.of(), "solvers", "-name", "x");
        assertEquals(2, outcome.exitCode());
        assertTrue(outcome.err().contains("There is no option '-name'"), outcome.err());
    }

    @Test
    void theWorkbenchHasHelp() throws Exception {
        Outcome outcome = start("tervo-ide", Map.of(), "ide", "--help");
        assertEquals(0, outcome.exitCode(), outcome.err());
        assertTrue(outcome.out().startsWith("Usage: tervo ide"), outcome.out());
    }

    @Test
    void aMissingJavaIsNamed() throws Exception {
        Outcome outcome = start("tervo-cli", Map.of("JAVA_HOME", folder.toString()), "solvers");
        assertEquals(2, outcome.exitCode());
        assertTrue(outcome.err().contains("Java 17 or later is needed"), outcome.err());
    }

    @Test
    void java8CanLoadTheLauncherThatRefusesIt() throws IOException {
        try (Stream<Path> jars = Files.list(Products.home("tervo-cli").resolve("plugins"))) {
            Path launcher = jars.filter(jar -> jar.toString().contains("org.tervo.launcher_"))
                    .findFirst()
                    .orElseThrow();
            try (JarFile jar = new JarFile(launcher.toFile())) {
                ClassReader main =
                        new ClassReader(jar.getInputStream(jar.getEntry("org/tervo/launcher/Launcher.class")));
                assertEquals(Opcodes.V1_8, main.readShort(MAJOR_VERSION_OFFSET));
            }
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLocaleWithoutAccentedLettersIsReplaced() throws Exception {
        Files.writeString(folder.resolve("m"), Outcome.MODEL);
        // The shell spells the name, since this test's own Java may be unable to.
        String script = "f=$(printf 'p\\303\\251cs.tervo'); cp m $f; \"$0\" check $f; s=$?; rm $f; exit $s";
        List<String> command = List.of(
                "sh", "-c", script, Products.home("tervo-cli").resolve("tervo").toString());
        for (String locale : List.of("C", "xx_XX.UTF-8")) {
            Outcome outcome = Outcome.of(folder, Map.of("LANG", locale), command);
            assertEquals(0, outcome.exitCode(), outcome.err());
        }
    }
}

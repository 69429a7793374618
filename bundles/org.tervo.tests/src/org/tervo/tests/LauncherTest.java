package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The start script, with a stand-in for Java that prints its locale and its arguments. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
    private static final Path SCRIPT = Cli.ROOT.resolve("features/org.tervo.core.feature/root/tervo");

    @TempDir
    private Path javaHome;

    private Cli start(String javaVersion, String locale, String argument) throws IOException, InterruptedException {
        Path java = Files.createDirectories(javaHome.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"${LC_ALL:-unchanged}\" \"$@\"\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        Files.writeString(javaHome.resolve("release"), "JAVA_VERSION=\"" + javaVersion + "\"\n");
        ProcessBuilder builder = new ProcessBuilder("sh", SCRIPT.toString(), argument);
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment()
                .putAll(Map.of("JAVA_HOME", javaHome.toString(), "HOME", javaHome.toString(), "LANG", locale));
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Cli(process.waitFor(), out, err);
    }

    @Test
    void anOldJavaIsRefused() throws Exception {
        for (String version : List.of("1.8.0_412", "9", "11.0.23", "16.0.2")) {
            Cli cli = start(version, "C.UTF-8", "solvers");
            assertEquals(2, cli.exitCode(), version);
            assertTrue(cli.err().contains("Java 17 or later is needed"), cli.err());
        }
        for (String version : List.of("17", "17.0.15", "21.0.1", "25")) {
            assertEquals(0, start(version, "C.UTF-8", "solvers").exitCode(), version);
        }
    }

    @Test
    void aLocaleWithoutAccentedLettersIsReplaced() throws Exception {
        assertTrue(start("17", "C", "solvers").out().startsWith("C.UTF-8\n"));
        assertTrue(start("17", "xx_XX.UTF-8", "solvers").out().startsWith("C.UTF-8\n"));
        assertTrue(start("17", "C.UTF-8", "solvers").out().startsWith("unchanged\n"));
    }

    @Test
    void anArgumentStaysOneWordThatEquinoxIgnores() throws Exception {
        assertTrue(start("17", "C.UTF-8", "-data  *").out().endsWith("\n+-data  *\n"));
    }
}

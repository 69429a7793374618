package org.tervo.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The plain Eclipse into which {@code org.tervo.host} has installed the IDE's feature. */
@DisabledOnOs(value = OS.MAC, disabledReason = "The director lays out an application bundle there")
class InstalledFeatureTest {
    private static final Path BUILT = Products.ROOT.resolve("releng/org.tervo.host/target");
    private static final Path HOST = BUILT.resolve("eclipse");

    @TempDir
    private Path folder;

    private static List<String> namesIn(Path parent) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private Outcome tervo(String... arguments) throws IOException, InterruptedException {
        String launcher = namesIn(HOST.resolve("plugins")).stream()
                .filter(name -> name.startsWith("org.eclipse.equinox.launcher_"))
                .findFirst()
                .orElseThrow();
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-jar", HOST.resolve("plugins").resolve(launcher).toString()));
        command.addAll(List.of("-nosplash", "-application", "org.tervo.cli.application"));
        command.addAll(List.of(arguments));
        return Outcome.of(folder, Map.of(), command);
    }

    @Test
    void aModelRunsThereAndItsResultsAreStored() throws Exception {
        Files.writeString(folder.resolve("m.tervo"), Outcome.MODEL);
        Outcome outcome = tervo("run", "--json", "m.tervo");
        assertEquals(0, outcome.exitCode(), outcome.err());
        assertTrue(outcome.out().contains("\"objective\":2.5"), outcome.out());
        assertTrue(Files.readString(folder.resolve("m.results")).contains("optimal"));
    }

    @Test
    void itsDiagramIsLaidOutOnTheHostsEmf() throws Exception {
        Files.writeString(folder.resolve("m.tervo"), Outcome.MODEL);
        Outcome outcome = tervo("diagram", "m.tervo", "m.svg");
        assertEquals(0, outcome.exitCode(), outcome.err());
        assertTrue(Files.readString(folder.resolve("m.svg")).contains("pécs"));
    }

    @Test
    void theHostKeepsItsBundlesItsFolderAndItsApplication() throws IOException {
        Path configuration = HOST.resolve("configuration");
        String bundles = Files.readString(configuration.resolve("org.eclipse.equinox.simpleconfigurator/bundles.info"));
        assertTrue(bundles.contains("\norg.tervo.ui,"));
        assertTrue(bundles.contains("\norg.eclipse.emf.ecore,2.41."));
        for (String jar : namesIn(BUILT.resolve("repository/plugins"))) {
            assertTrue(bundles.contains(jar.replaceFirst("\\.jar$", "")), jar);
        }
        for (String file : List.of("tervo", "tervo.cmd", "LICENSE")) {
            assertFalse(Files.exists(HOST.resolve(file)), file);
        }
        assertTrue(Files.readAllLines(configuration.resolve("config.ini"))
                .contains("eclipse.application=org.eclipse.ui.ide.workbench"));
    }
}

package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.base.TextFiles;
import org.tervo.diagram.DiagramFile;
import org.tervo.diagram.scene.Spot;
import org.tervo.language.LoadedModel;
import org.tervo.model.results.Results;
import org.tervo.solver.run.ResultsStore;

/** Files as earlier releases wrote them open whole. */
class StoredFormatsTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void copyVersion1() throws IOException {
        Samples.copy(Samples.STORED.resolve("1"), folder);
    }

    @Test
    void resultsAreCurrentAndLoseNothingWhenSavedAgain() throws IOException {
        for (Path file : Samples.in(folder, ".tervo")) {
            LoadedModel model = Cli.installation().loader().load(file);
            ResultsStore store = new ResultsStore(model);
            String written = Files.readString(store.file());
            Results results = store.load().orElseThrow();
            assertEquals(
                    model.runs().size(),
                    results.getRuns().stream()
                            .filter(run -> !store.isStale(run))
                            .count(),
                    file.toString());
            store.save(results);
            assertEquals(written.lines().toList(), Files.readAllLines(store.file()));
        }
    }

    @Test
    void anXmiFileIsTheModelThatItWasWrittenFrom() throws IOException {
        for (Path file : Samples.in(folder, ".xmi")) {
            assertEquals(printed(folder.resolve(TextFiles.stem(file) + ".tervo")), printed(file));
        }
    }

    @Test
    void aLayoutKeepsItsPlaces() throws IOException {
        Map<String, Spot> spots = DiagramFile.of(folder.resolve("economy.tervo"))
                .load()
                .orElseThrow()
                .spots();
        assertEquals(
                Map.of("c", new Spot(90, 40, true), "g", new Spot(90, 160, false), "y", new Spot(320, 100, true)),
                spots);
    }

    @Test
    void aNewerOrDamagedFileIsReportedAndKeptAndTheModelStillOpens() throws IOException {
        for (String name : List.of("economy.results", "economy.diagram")) {
            Path file = folder.resolve(name);
            String sound = Files.readString(file);
            for (String text : List.of(
                    sound.replace("formatVersion=\"1", "formatVersion=\"9").replace("\"format\": 1", "\"format\": 9"),
                    sound.substring(0, 60))) {
                Files.writeString(file, text);
                Cli cli = Cli.run("diagram", folder.resolve("economy.tervo"), folder.resolve("economy.svg"));
                assertEquals(0, cli.exitCode(), cli.err());
                assertTrue(cli.err().contains(name), cli.err());
                assertEquals(text, Files.readString(file));
            }
        }
    }

    private String printed(Path model) throws IOException {
        Path text = folder.resolve("printed.tervo");
        Files.deleteIfExists(text);
        assertEquals(0, Cli.run("convert", model, text).exitCode());
        return Files.readString(text);
    }
}

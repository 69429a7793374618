package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each model of the folder dynare gives the paths that record.m there took from Dynare 5.3. */
class DynareAnswersTest {
    private static final Path MODELS = Cli.ROOT.resolve("bundles/org.tervo.tests/dynare");
    private static final double RELATIVE_ERROR = 1e-8;

    @TempDir
    private Path folder;

    @TestFactory
    List<DynamicTest> givesDynaresPathsAsItIsAndConverted() throws IOException {
        try (Stream<Path> files = Files.list(MODELS)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".mod"))
                    .sorted()
                    .map(name -> DynamicTest.dynamicTest(name, () -> check(name.replace(".mod", ""))))
                    .toList();
        }
    }

    private void check(String model) throws IOException {
        List<String> answers = Files.readAllLines(MODELS.resolve("answers.csv")).stream()
                .filter(line -> line.startsWith(model + ","))
                .toList();
        assertFalse(answers.isEmpty(), "record.m has not been run for " + model);
        Path original = MODELS.resolve(model + ".mod");
        Path converted = folder.resolve(model + ".tervo");
        assertEquals(0, Cli.run("convert", original, converted).exitCode());
        for (Path file : List.of(original, converted)) {
            Cli cli = Cli.run("run", "--json", "--no-save", file);
            assertEquals(0, cli.exitCode(), cli.toString());
            answers.forEach(line -> compare(cli, line));
        }
    }

    /** A line has the model, the number of the simulation, a variable and its path. */
    private static void compare(Cli cli, String line) {
        String[] cells = line.split(",");
        String run = cells[1].equals("1") ? "main" : "main" + cells[1];
        JsonArray path = cli.result(run).getAsJsonObject("series").getAsJsonArray(cells[2]);
        assertEquals(cells.length - 3, path.size(), line);
        for (int period = 0; period < path.size(); period++) {
            double expected = Double.parseDouble(cells[period + 3]);
            assertEquals(expected, path.get(period).getAsDouble(), RELATIVE_ERROR * Math.abs(expected), line);
        }
    }
}

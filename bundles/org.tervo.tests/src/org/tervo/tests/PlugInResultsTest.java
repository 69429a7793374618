package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** The sample plug-in is installed from its jar, so no bundle here can know its classes. */
class PlugInResultsTest {
    private static final Path SAMPLE = Cli.ROOT.resolve("bundles/org.tervo.sample/target/org.tervo.sample-1.1.0.jar");
    private static final String KNAPSACK = """
program Knapsack
var take[1..3] >= 0 <= 1
constraint 5*take[1] + 4*take[2] + 3*take[3] <= 7
maximize 9*take[1] + 6*take[2] + 5*take[3]
run best = corners
""";

    @TempDir
    private Path folder;

    private final List<Bundle> installed = new ArrayList<>();

    private void install(Path jar) throws BundleException {
        Bundle bundle = Cli.context().installBundle(jar.toUri().toString());
        installed.add(bundle);
        bundle.start();
    }

    @AfterEach
    void uninstall() throws BundleException {
        for (Bundle bundle : installed) {
            bundle.uninstall();
        }
        installed.clear();
    }

    private Path model(String furtherRuns) throws IOException {
        return Files.writeString(folder.resolve("m.tervo"), KNAPSACK + furtherRuns);
    }

    private Cli build() {
        Cli cli = Cli.run("build", folder, "--json", "--report", folder.resolve("report"));
        assertEquals(0, cli.exitCode(), cli.err());
        return cli;
    }

    private String report() throws IOException {
        return Files.readString(folder.resolve("report/index.html"));
    }

    @Test
    void itsOwnClassAndChartShowFreshAndAfterReopening() throws IOException, BundleException {
        install(SAMPLE);
        model("");
        for (boolean reopened : new boolean[] {false, true}) {
            JsonObject run = build().result("best");
            // Nothing, each item alone, and the last two together.
            assertEquals(5, run.get("feasible").getAsInt());
            assertEquals(9, run.getAsJsonObject("ranking").get("(1, 0, 0)").getAsInt());
            assertEquals(reopened, report().contains(", up to date</span>"));
            assertTrue(report().contains(">Objective at the best corners</text>"));
            assertTrue(report().contains("<td>(0, 1, 1)</td>"));
        }
        assertEquals(List.of(), Samples.in(folder, ".damaged"));
    }

    @Test
    void aSweepWrapsItsResults() throws IOException, BundleException {
        install(SAMPLE);
        Path model = Files.writeString(
                folder.resolve("m.tervo"),
                KNAPSACK.replace("<= 7", "<= room")
                        .replace("corners", "corners(sweep = room, values = [7, 12])\nparam room = 7"));
        assertEquals(0, Cli.run("run", model, "--csv", folder).exitCode());
        assertTrue(Files.readString(folder.resolve("m.best.sweep.csv")).contains("\n12,20,"));
        assertTrue(Files.readString(folder.resolve("m.best.2.ranking.csv")).contains("\"(1, 1, 1)\",20"));
    }

    @Test
    void itsResultsOutlastItsAbsence() throws IOException, BundleException {
        install(SAMPLE);
        Path model = model("run relaxed = solve\n");
        build();
        String stored = Files.readString(folder.resolve("m.results"));
        String own = stored.substring(stored.indexOf("<runs"), stored.indexOf("</runs>"));
        uninstall();
        Cli without = Cli.run("run", model, "--run", "relaxed");
        assertEquals("", without.err());
        assertTrue(Files.readString(folder.resolve("m.results")).contains(own));
        install(SAMPLE);
        assertTrue(Cli.run("build", folder).out().contains("run best: best_found, up to date"));
    }

    @Test
    void theReleasedJarRunsAndItsValuesShow() throws IOException, BundleException {
        install(Samples.STORED.resolve("plugins/org.tervo.sample-1.0.0.jar"));
        Path model = model("");
        assertEquals(11, build().result("best").get("objective").getAsInt());
        assertTrue(report().contains("<td>take[2]</td>"));
        assertEquals(0, Cli.run("diagram", model, folder.resolve("m.svg")).exitCode());
        assertTrue(Files.readString(folder.resolve("m.svg")).contains(">0 to 1<"));
    }
}

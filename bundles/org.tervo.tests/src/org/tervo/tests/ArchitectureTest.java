package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** OSGi lets a bundle see only what its manifest names, so the manifests decide the layers. */
class ArchitectureTest {
    private static final String PREFIX = "org.tervo.";

    /** From the bottom up. A bundle may require only those of the layers below its own, so there is no cycle. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("base", "math"),
            List.of("data", "optim"),
            List.of("model"),
            List.of("language"),
            List.of("formats", "translate"),
            List.of("solver"),
            List.of("report"),
            List.of("diagram", "contract"),
            List.of(
                    "solver.allocation",
                    "solver.econometric",
                    "solver.fit",
                    "solver.program",
                    "solver.risk",
                    "sample",
                    "build"),
            List.of("cli", "workspace"),
            List.of("ui"),
            List.of("tests", "ui.tests", "benchmark"));

    private static int layer(String bundle) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> LAYERS.get(layer).contains(bundle.substring(PREFIX.length())))
                .findFirst()
                .orElseThrow(() -> new AssertionError(bundle + " has no layer"));
    }

    /** What each bundle requires or imports, by its name. */
    private static Map<String, List<String>> needs() throws IOException {
        Map<String, List<String>> needs = new TreeMap<>();
        for (Path folder : Samples.in(Cli.ROOT.resolve("bundles"), "")) {
            if (folder.getFileName().toString().startsWith(PREFIX)) {
                try (InputStream in = Files.newInputStream(folder.resolve("META-INF/MANIFEST.MF"))) {
                    Attributes headers = new Manifest(in).getMainAttributes();
                    needs.put(
                            folder.getFileName().toString(),
                            Stream.of("Require-Bundle", "Import-Package", "DynamicImport-Package")
                                    .map(headers::getValue)
                                    .filter(Objects::nonNull)
                                    .flatMap(header -> Stream.of(
                                            header.replaceAll("\"[^\"]*\"", "").split(",")))
                                    .map(clause -> clause.split(";")[0].strip())
                                    .toList());
                }
            }
        }
        return needs;
    }

    private static void assertNoneBelow(String lowestUser, String needed) throws IOException {
        needs().forEach((bundle, needs) -> assertFalse(
                layer(bundle) < layer(PREFIX + lowestUser) && needs.stream().anyMatch(need -> need.matches(needed)),
                bundle + " needs " + needs));
    }

    @Test
    void bundlesRequireOnlyLowerLayers() throws IOException {
        needs().forEach((bundle, needs) -> needs.stream()
                .filter(need -> need.startsWith(PREFIX))
                .forEach(need -> assertTrue(layer(need) < layer(bundle), bundle + " needs " + need)));
    }

    @Test
    void onlyTheWorkbenchHasAUserInterface() throws IOException {
        assertNoneBelow("ui", "org\\.eclipse\\.(swt|jface|ui|e4).*|\\*");
    }

    @Test
    void onlyTheFrontsKnowThePlatform() throws IOException {
        assertNoneBelow("cli", "org\\.eclipse\\.(core|equinox).*");
    }

    @Test
    void theMathematicsKnowsNoEmf() throws IOException {
        assertNoneBelow("model", "org\\.eclipse\\.emf.*");
    }

    @Test
    void noFrontKnowsASolverOrAFormatByName() throws IOException {
        assertNoneBelow("tests", "org\\.tervo\\.(solver\\..*|formats)");
    }
}

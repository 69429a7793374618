package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.tervo.tests.guest.GuestSolver;

class SolverBundleTest {
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="guest">
              <implementation class="org.tervo.tests.guest.GuestSolver"/>
              <property name="service.ranking" type="Integer" value="10"/>
              <service><provide interface="org.tervo.solver.Solver"/></service>
            </scr:component>\
            """;

    private static InputStream guestBundle() throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        "Bundle-ManifestVersion",
                        "2",
                        "Bundle-SymbolicName",
                        "guest",
                        "Require-Bundle",
                        "org.tervo.solver",
                        "Service-Component",
                        "guest.xml")
                .forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest);
                InputStream code = GuestSolver.class.getResourceAsStream("GuestSolver.class")) {
            jar.putNextEntry(new JarEntry("guest.xml"));
            jar.write(COMPONENT.getBytes(StandardCharsets.UTF_8));
            jar.putNextEntry(new JarEntry(GuestSolver.class.getName().replace('.', '/') + ".class"));
            code.transferTo(jar);
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    private static List<String> chosen(Path model) {
        Cli cli = Cli.run("run", "--json", "--no-save", model);
        return Stream.of("plain", "static")
                .map(run -> cli.result(run).get("solver").getAsString())
                .toList();
    }

    @Test
    void aSolverInstalledAtRunTimeIsChosenUntilItIsRemoved(@TempDir Path folder) throws IOException, BundleException {
        Files.writeString(folder.resolve("d.csv"), "t,x\n1,1\n");
        Path model = Files.writeString(
                folder.resolve("m.tervo"),
                "econometric M\n"
                        + "data \"d.csv\"\n"
                        + "identity y: y = x\n"
                        + "run plain = simulate\n"
                        + "run static = simulate(mode = static)");
        assertEquals(List.of("simulation", "simulation"), chosen(model));
        Bundle guest = Cli.context().installBundle("guest", guestBundle());
        try {
            guest.start();
            assertEquals(
                    List.of("guest", "simulation"), chosen(model), "the guest ranks higher, but lacks the option mode");
            assertEquals(
                    1,
                    Cli.run("run", "--json", "--no-save", model)
                            .result("plain")
                            .get("equations")
                            .getAsInt());
            assertTrue(Cli.run("solvers").out().contains("solver guest"));
        } finally {
            guest.uninstall();
        }
        assertEquals(List.of("simulation", "simulation"), chosen(model));
    }
}

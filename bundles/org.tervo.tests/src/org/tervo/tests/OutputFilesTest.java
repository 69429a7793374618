package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tervo.model.results.ProgramResult;
import org.tervo.solver.run.ResultsStore;

/** What a command writes must cost the user nothing else. */
class OutputFilesTest {
    private static final String TABLE = "t,g\n1,2\n2,3\n";
    private static final String PLAIN = "program P\nvar own >= 1\nminimize own\n";
    private static final String MPS = "NAME M\n"
            + "ROWS\n"
            + " N cost\n"
            + " G need\n"
            + "COLUMNS\n"
            + " %s cost 1 need 1\n"
            + "RHS\n"
            + " rhs need 2\n"
            + "ENDATA\n";

    @TempDir
    private Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path readerOf(String table) throws IOException {
        return write("reader.tervo", "econometric R\ndata \"" + table + "\"\nidentity y: y = g\n");
    }

    private static void assertSpares(Path input, Object... command) throws IOException {
        byte[] before = Files.readAllBytes(input);
        Cli cli = Cli.run(command);
        assertEquals(2, cli.exitCode(), cli.err());
        assertTrue(cli.err().contains("is read from it"), cli.err());
        assertArrayEquals(before, Files.readAllBytes(input));
    }

    private static void succeed(Object... command) {
        Cli cli = Cli.run(command);
        assertEquals(0, cli.exitCode(), cli.err());
    }

    private static String storedVariable(Path model) throws IOException {
        ResultsStore store = new ResultsStore(Cli.installation().loader().load(model));
        return store.load()
                .map(all -> ((ProgramResult) all.getRuns().get(0))
                        .getValues()
                        .get(0)
                        .getName())
                .orElse("");
    }

    @Test
    void anExportSparesTheTablesOfEveryModelInTheCommand() throws IOException {
        Path first = write("a.tervo", "econometric A\nidentity y: y = 1\nrun r = simulate(over = 1..2)");
        Path table = write("a.r.csv", TABLE);
        assertSpares(table, "run", first, readerOf("a.r.csv"), "--csv", folder);
        assertSpares(
                table,
                "run",
                readerOf("a.r.csv"),
                first,
                "--csv",
                Files.createDirectory(folder.resolve("sub")).resolve(".."));
        Path workbook = Workbooks.quarterly(folder.resolve("d.xlsx"));
        assertSpares(workbook, "run", first, readerOf("d.xlsx"), "--xlsx", workbook);
        Path results = write("a.results", TABLE);
        assertSpares(results, "run", first, readerOf("a.results"));
    }

    @Test
    void aReportSparesModelsAndTables() throws IOException {
        Path table = write("index.html", TABLE);
        Path model = readerOf("index.html");
        assertSpares(model, "build", folder, "--junit", model);
        Path roundabout = Files.createDirectory(folder.resolve("sub")).resolve("../index.html");
        assertSpares(table, "build", folder, "--junit", roundabout);
        assertSpares(table, "build", folder, "--report", folder);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkLeadsNoOutputToAnInput() throws IOException {
        Path table = write("d.csv", TABLE);
        Path model = readerOf("d.csv");
        assertSpares(table, "diagram", model, Files.createSymbolicLink(folder.resolve("p.svg"), table));
        assertSpares(table, "convert", model, Files.createLink(folder.resolve("c.xmi"), table));
        Files.createSymbolicLink(folder.resolve("reader.results"), table);
        assertSpares(table, "run", model);
        Files.createSymbolicLink(folder.resolve("other.results"), table);
        succeed("run", write("other.tervo", PLAIN));
        assertEquals(TABLE, Files.readString(table));
        assertEquals("own", storedVariable(folder.resolve("other.tervo")));
    }

    @Test
    void modelsOfOneStemKeepEachOthersResults() throws IOException {
        Path foreign = write("m.mps", MPS.formatted("foreign"));
        Path own = write("m.tervo", PLAIN);
        succeed("run", own, foreign);
        Path namesake = write("m.mps.tervo", PLAIN.replace("own", "third"));
        succeed("run", namesake);
        assertEquals("own", storedVariable(own));
        assertEquals("foreign", storedVariable(foreign));
        assertEquals("third", storedVariable(namesake));
    }

    @Test
    void aForeignModelsResultsUnderItsStemStayItsOwn() throws IOException {
        Path foreign = write("m.mps", MPS.formatted("foreign"));
        Path own = write("m.tervo", PLAIN);
        for (Path next : List.of(foreign, own)) {
            succeed("run", foreign);
            Files.move(folder.resolve("m.mps.results"), folder.resolve("m.results"));
            assertEquals("foreign", storedVariable(foreign));
            assertEquals("", storedVariable(own));
            succeed("run", next);
            assertEquals("foreign", storedVariable(foreign));
            assertEquals(next == own, Files.exists(folder.resolve("m.results")));
        }
        assertEquals("own", storedVariable(own));
    }

    @Test
    void theResultsThatASaveReplacesAreNeverBuilt() throws IOException {
        Path model = write("m.tervo", PLAIN);
        succeed("run", model);
        write("m.results", Files.readString(folder.resolve("m.results")).replace("<values ", "<unknown "));
        succeed("run", model);
        assertFalse(Files.exists(folder.resolve("m.results.damaged")));
        assertEquals("own", storedVariable(model));
    }

    @Test
    void aLabelMayHoldCharactersThatXmlCannot() throws Exception {
        String label = "a\u0001b\u001Bc\uFFFFd\uFDD00041";
        write("d.csv", "item,price\n" + label + ",2\n");
        Path model = write(
                "m.tervo",
                "program P\n"
                        + "set S = rows(\"d.csv\")\n"
                        + "var x[S] >= 1\n"
                        + "minimize sum(s in S, x[s])\n"
                        + "run r = solve() { expect objective == 2 }\n");
        Path junit = folder.resolve("junit.xml");
        assertEquals(
                1,
                Cli.run("build", folder, "--junit", junit, "--report", folder).exitCode());
        assertEquals(
                1, Cli.run("run", model, "--xlsx", folder.resolve("out.xlsx")).exitCode());
        assertEquals("x[" + label + "]", storedVariable(model));
        succeed("diagram", model, folder.resolve("m.svg"));
        for (Path xml : List.of(junit, folder.resolve("m.results"))) {
            DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile());
        }
        Path foreign = write("f.mps", MPS.formatted(label));
        for (String name : List.of("f.xmi", "f.tervo")) {
            succeed("convert", foreign, folder.resolve(name));
            succeed("run", folder.resolve(name));
            assertEquals(label, storedVariable(folder.resolve(name)));
        }
    }
}

package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Foreign files from reading to their paths. Each answer is a closed form. */
class ImportedModelsTest {
    private static final String SAVING = """
            var c k; varexo z; parameters a b; a = 0.3; b = 0.95;
            model; c + k = z*k(-1)^a; 1/c = b*a*z(+1)*k^(a - 1)/c(+1); end;
            """;
    private static final String SOLVE = "perfect_foresight_setup(periods = 60); perfect_foresight_solver;\n";
    private static final double STEADY = Math.pow(0.3 * 0.95, 1 / 0.7);

    @TempDir
    private Path folder;

    private JsonArray path(String file, String text, String name) throws IOException {
        Cli cli = Cli.run("run", "--json", Files.writeString(folder.resolve(file), text));
        assertEquals(0, cli.exitCode(), cli.toString());
        return cli.result("main").getAsJsonObject("series").getAsJsonArray(name);
    }

    private double firstCapital(String rest) throws IOException {
        return path("m.mod", SAVING + rest + SOLVE, "k").get(0).getAsDouble();
    }

    @Test
    void initialTerminalAndHistoricalValuesMeanWhatTheyDoInDynare() throws IOException {
        String start = "initval; z = 1; k = 0.2; c = 0.4; end; steady;\n";
        assertEquals(1.2 * STEADY, firstCapital(start + "endval; z = 1.2; end; steady;\n"), 1e-10);
        assertEquals(0.285 * Math.pow(0.01, 0.3), firstCapital(start + "histval; k(0) = 0.01; end;\n"), 1e-10);
        assertEquals(STEADY * 0.9 / 0.95, firstCapital(start + "b = 0.9; endval; end; steady;\n"), 1e-10);
        assertEquals(
                0.3 * 0.8,
                firstCapital("steady_state_model; k = 0.24; t = k^a; b = k/(a*t); c = t - k; end;"
                        + " initval; z = 1; end; steady;\n"),
                1e-10);
    }

    @Test
    void piInMdlIsTheNumberUnlessTheImportingFileDeclaresIt() throws IOException {
        Files.writeString(folder.resolve("m.mdl"), "MODEL\nIDENTITY> y\nEQ> y = 2*pi\nEND\n");
        Files.writeString(folder.resolve("d.csv"), "period,pi\n2000,0.25\n");
        String text = "econometric M\nimport \"m.mdl\"\ndata \"d.csv\"\n";
        assertEquals(2 * Math.PI, path("m.tervo", text, "y").get(0).getAsDouble());
        assertEquals(0.5, path("m.tervo", text + "exogenous pi\n", "y").get(0).getAsDouble());
    }

    @Test
    void anUnrelatedAutoregressionChangesNothingElse() throws IOException {
        String rest = "initval; z = 1; k = 0.2; c = 0.4; end; steady; shocks; var z; periods 3; values"
                + " 1.1; end;\n"
                + SOLVE;
        JsonArray alone = path("m.mod", SAVING + rest, "c");
        JsonArray beside = path(
                "m.mod",
                SAVING.replace("var c k;", "var c u k;").replace("model;", "model; u = 1.2*u(-1) - 0.4*u(-2) + 1;")
                        + rest,
                "c");
        IntStream.range(0, alone.size())
                .forEach(period -> assertEquals(
                        alone.get(period).getAsDouble(), beside.get(period).getAsDouble(), 1e-13));
    }

    @Test
    void aConvertedFileGivesTheSamePath() throws IOException {
        JsonArray path = path(
                "m.mod",
                "var y w; varexo e; model; y = 0.5*y(+1) + e; [dynamic] w = w(-1) + y -"
                        + " STEADY_STATE(y); [static] w = 3; end;\n"
                        + "initval; e = 1; end; steady; shocks; var e; periods 2; values 2;"
                        + " end;\n"
                        + SOLVE,
                "w");
        assertEquals(3 + 0.5 + 1, path.get(59).getAsDouble(), 1e-10);
        assertEquals(
                0,
                Cli.run("convert", folder.resolve("m.mod"), folder.resolve("m.tervo"))
                        .exitCode());
        assertEquals(path, path("again.tervo", Files.readString(folder.resolve("m.tervo")), "w"));
    }
}

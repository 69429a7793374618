package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of tables, from a model's text to its answer. The numbers are synthetic. */
class TableOptionsTest {
    @TempDir
    private Path folder;

    private Path model(String table, String text) throws IOException {
        Files.writeString(folder.resolve("t.csv"), table.replace('~', '\n'));
        return Files.writeString(folder.resolve("m.tervo"), text);
    }

    /** The objective is the sum of the parameter's values. */
    private Cli sum(String table, String indices, String options) throws IOException {
        String members = indices.contains(",")
                ? "i in " + indices.replace(",", ", j in ") + ", cost[i, j]"
                : "i in " + indices + ", cost[i]";
        String text = """
                program P
                set S = {A, B}
                set N = 1..2
                param cost[%s] = "t.csv"%s
                var x >= sum(%s)
                minimize x
                """.formatted(indices, options == null ? "" : "(" + options + ")", members);
        return Cli.run("run", "--json", "--no-save", model(table, text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s,price,Cost~A,7,1~B,7,2 | S | | 3 |
            s,name,c~A,Ay,1~B,Bee,2 | S | | 3 |
            s,p,q~A,1,7~B,2,7 | S | | 3 | column = "p"
            s,p,q~A,7,1~B,7,2 | S | column = "q" | 3 |
            f,t,km~A,A,1~A,B,2~B,A,4~B,B,8 | S,S | | 15 |
            cost,A,B~A,1,2~B,4,8 | S,S | | 15 |
            s,unit,A,B~A,t,1,2~B,t,4,8 | S,S | | 15 |
            s,1,2~1,1,2~2,4,8 | N,N | | 15 |
            f,t,km~1,2,5~2,1,7 | N,N | default = 0 | 12 |
            km,t,f~5,B,A | S,S | keys = ["f", "t"], default = -1 | 2 |
            f,t,mode,km~A,B,rail,5~A,B,road,7 | S,S | where = [mode = "road"], default = 0 | 7 |
            year,s,km~2040,A,1~2040,B,2~2041,A,7 | S | keys = "s", where = [year = 2040] | 3 |
            f,t,km~A,B,5~B,A.,7 | S,S | default = 0 | 5 | This row names no member
            s,A,Bee~A,1,2~B,4,8 | S,S | default = 0 | 5 | This column names no member
            """)
    void aParameterFindsItsCells(String table, String indices, String options, double sum, String warning)
            throws IOException {
        Cli cli = sum(table, indices, options);
        assertEquals(sum, cli.result("main").get("objective").getAsDouble(), 1e-12);
        assertTrue(warning == null ? cli.err().isEmpty() : cli.err().contains(warning), cli.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f,t,km~A,A,1~A,B,2 | S,S | | default = 0
            f,t,km~A,B,1~A,B,2 | S,S | default = 0 | more than one row 'A, B'
            f,t,km~A,B,1 | S | keys = ["f", "t"] | names 2 columns
            s,km~A,1 | S | column = "kn" | Did you mean 'km'?
            s,km~A,1 | S | default = many | must be a number
            s,km~A,1 | S | names = "s" | write 'keys'
            """)
    void aFaultNamesItsRemedy(String table, String indices, String options, String words) throws IOException {
        Cli cli = sum(table, indices, options);
        assertEquals(2, cli.exitCode());
        assertTrue(cli.err().contains(words), cli.err());
    }

    @Test
    void checkTellsHowAPanelWasUnderstood() throws IOException {
        Path model = model(
                "geo,year,g~A,2040,1~B,2040,2~B,2041,3",
                "econometric M\ndata \"t.csv\"(where = [geo = \"B\"])\nidentity y: y = g");
        assertTrue(Cli.run("check", "--tables", model).out().contains("The periods are in the column 'year'."));
        assertTrue(Cli.run("check", "--tables", "--json", model).out().contains("keeps 2 of 3 rows"));
        assertFalse(Cli.run("check", model).out().contains("periods"));
        for (String copy : List.of("copy.xmi", "copy.tervo")) {
            assertEquals(0, Cli.run("convert", model, folder.resolve(copy)).exitCode());
            assertTrue(Cli.run("check", "--tables", folder.resolve(copy)).out().contains("keeps 2 of 3 rows"));
        }
    }

    @Test
    void aModelMayBeGzipped() throws IOException {
        Path file = folder.resolve("m.tervo.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("program P\nvar x >= 3\nminimize x".getBytes(StandardCharsets.UTF_8));
        }
        assertEquals(
                3,
                Cli.run("run", "--json", "--no-save", file)
                        .result("main")
                        .get("objective")
                        .getAsDouble());
    }
}

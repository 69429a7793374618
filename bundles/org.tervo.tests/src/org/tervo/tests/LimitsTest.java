package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final int MANY = 100_000;

    @TempDir
    private Path folder;

    private Cli run(String name, String text) throws IOException {
        return Cli.run("run", "--json", "--no-save", Files.writeString(folder.resolve(name), text));
    }

    private void assertRefused(String words, String name, String text) throws IOException {
        Cli cli = run(name, text);
        assertEquals(2, cli.exitCode());
        assertTrue(cli.err().contains(words), cli.err().lines().findFirst().orElse(""));
    }

    @Test
    void whatIsTooLargeIsRefusedBeforeItIsWrittenOut() throws IOException {
        assertRefused("limit of 2000000", "m.tervo", "program P\nvar x[1..1e12]\nminimize x[1]");
        assertRefused("limit of 2000000", "m.tervo", "program P\nset S = 1..1000000\nvar x[S, S]\nminimize x[1, 1]");
        assertRefused(
                "more than 100000000 terms",
                "m.tervo",
                "program P\nset S = 1..1000000\nvar x\nminimize sum(i in S, j in S, x)");
    }

    @Test
    void deepNestingIsRefusedInEveryFormat() throws IOException {
        String deep = "(".repeat(MANY) + "1" + ")".repeat(MANY);
        assertRefused("nested too deeply", "m.tervo", "program P\nparam p = " + deep);
        assertRefused("nested too deeply", "m.tervo", "program P\nparam p = " + "-".repeat(MANY) + "1");
        assertRefused("nested too deeply", "m.mod", "var y; model; y = " + deep + "; end;");
        assertRefused("nested too deeply", "m.mdl", "MODEL\nIDENTITY> y\nEQ> y = " + deep + "\nEND\n");
    }

    @Test
    void theFortiethDifferenceOfPowersOfTwoNeedsNoExponentialWork() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.rangeClosed(0, 40)
                        .mapToObj(t -> t + "," + (1L << t) + "\n")
                        .collect(Collectors.joining("", "t,x\n", "")));
        Cli cli = run(
                "m.tervo",
                "econometric E\ndata \"d.csv\"\nidentity y: y = " + "diff(".repeat(40) + "x" + ")".repeat(40));
        assertEquals(
                1,
                cli.result("main")
                        .getAsJsonObject("series")
                        .getAsJsonArray("y")
                        .get(0)
                        .getAsDouble());
    }

    @Test
    void importsMayNeitherCircleNorGoOnForEver() throws IOException {
        Files.writeString(folder.resolve("b.tervo"), "program B\nimport \"a.tervo\"");
        assertRefused("a.tervo imports itself", "a.tervo", "program A\nimport \"b.tervo\"");
        for (int depth = 0; depth < 110; depth++) {
            Files.writeString(folder.resolve(depth + ".tervo"), "program P\nimport \"" + (depth + 1) + ".tervo\"");
        }
        assertRefused("more than 100 deep", "a.tervo", "program A\nimport \"0.tervo\"");
    }

    @Test
    void aSumOfAHundredThousandWrittenTermsIsSolved() throws IOException {
        String sum =
                IntStream.rangeClosed(1, MANY).mapToObj(term -> term + "*x").collect(Collectors.joining(" + "));
        assertEquals(
                MANY * (MANY + 1.0) / 2,
                run("m.tervo", "program P\nvar x >= 1\nminimize " + sum)
                        .result("main")
                        .get("objective")
                        .getAsDouble());
    }
}

package org.tervo.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Debian's Ipopt as a peer, behind a small program that reads .nl files. */
record Ipopt(Bench bench, Path program) {
    /** What Ipopt found, and in how long once the file was read. */
    record Solved(double objective, double seconds) {}

    /** Nothing without gcc and the packages coinor-libipopt-dev and libamplsolver-dev. */
    static Optional<Ipopt> build(Bench bench) throws IOException, InterruptedException {
        Path program = bench.work().resolve("ipopt");
        try {
            bench.time(
                    "gcc",
                    "-O2",
                    "-o",
                    program.toString(),
                    bench.peer("ipopt.c"),
                    "-I/usr/include/ampl-netlib-solvers",
                    "-lipopt",
                    "-lamplsolver",
                    "-lm",
                    "-ldl");
            return Optional.of(new Ipopt(bench, program));
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }

    /** The seconds in the table beside the file. */
    static double baseline(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file.resolveSibling("optima.csv"));
        int column = List.of(lines.get(0).split(",")).indexOf("ipopt_cpu_s");
        return lines.stream()
                .map(line -> line.split(","))
                .filter(cells -> file.endsWith(cells[0] + ".nl"))
                .mapToDouble(cells -> Double.parseDouble(cells[column]))
                .findFirst()
                .orElseThrow();
    }

    /** The quickest of three tries. */
    Solved solve(Path file) throws IOException, InterruptedException {
        List<Solved> tries = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            String[] words = bench.time(program.toString(), file.toString())
                    .out()
                    .strip()
                    .split(" ");
            tries.add(new Solved(Double.parseDouble(words[1]), Double.parseDouble(words[2])));
        }
        return Collections.min(tries, Comparator.comparingDouble(Solved::seconds));
    }
}

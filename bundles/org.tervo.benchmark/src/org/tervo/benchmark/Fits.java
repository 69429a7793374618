package org.tervo.benchmark;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** NIST's nonlinear regressions beside SciPy, and the lung model with each local search. */
final class Fits {
    private Fits() {}

    static void measure(Bench bench) throws IOException, InterruptedException {
        List<Path> models = new ArrayList<>();
        List<Nist> problems = new ArrayList<>();
        for (Path file : bench.inputs("nist", ".dat")) {
            Nist problem = Nist.read(file);
            for (int start = 0; start < 2; start++) {
                models.add(problem.write(bench, start));
                problems.add(problem);
            }
        }
        List<JsonObject> runs = bench.warmedAll(models, 6);
        String peer;
        try {
            peer = bench.timePython("nist.py", models).out().strip();
        } catch (IOException notInstalled) {
            peer = "SciPy's defaults (baseline) 30";
        }
        Bench.row(
                "%d NIST fits with standard errors, warmed | %.2f s in all; %d to six digits | %s",
                runs.size(),
                runs.stream()
                        .mapToDouble(run -> run.get("seconds").getAsDouble())
                        .sum(),
                IntStream.range(0, runs.size())
                        .filter(i -> problems.get(i).isCertified(runs.get(i)))
                        .count(),
                peer);
        Path lung = bench.root().resolve("examples/lung");
        String model = Files.readString(lung.resolve("lung.tervo"))
                .replaceAll("(?m)^run .*\n", "")
                .replace("impedance.csv", lung.resolve("impedance.csv").toString());
        for (String local : List.of("levenberg_marquardt", "quasi_newton", "unirandi")) {
            List<JsonObject> found =
                    bench.seeded(model, "fit(method = clustering, seed = #, local = " + local + ")", 7);
            Bench.row(
                    "The lung model by clustering with %s, 7 seeds | %d exact to 1e-5, at a mean of"
                            + " %.0f evaluations | The paper %s",
                    local,
                    found.stream()
                            .filter(run -> Math.abs(Nist.coefficient(run, "compliance") / 0.1 - 1) < 1e-5)
                            .count(),
                    found.stream()
                            .mapToDouble(run -> run.get("evaluations").getAsDouble())
                            .average()
                            .orElseThrow(),
                    Map.of("unirandi", "10,957", "quasi_newton", "2,324").getOrDefault(local, "3,632"));
        }
    }
}

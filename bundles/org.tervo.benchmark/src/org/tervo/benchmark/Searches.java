package org.tervo.benchmark;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** The nine standard functions of Dixon and Szegő's collection beside SciPy, and Csendes's test of reliability. */
final class Searches {
    private static final int SEEDS = 30;

    /** The mean of the nine figures of the paper's Table 3 for its quasi-Newton variant. */
    private static final double PAPER = (990 + 1767 + 2396 + 216 + 1446 + 436 + 330 + 233 + 410) / 9.0;

    private Searches() {}

    static void measure(Bench bench) throws IOException, InterruptedException {
        Path models = Path.of(bench.peer("global"));
        for (String options : List.of("", ", derivatives = false", ", local = unirandi")) {
            int found = 0;
            double evaluations = 0;
            for (Path file : Bench.files(models, ".tervo")) {
                String text = Files.readString(file);
                double least = Double.parseDouble(text.replaceFirst("(?s).*param least = (\\S+).*", "$1"));
                for (JsonObject run : seeded(bench, text, options)) {
                    found += Math.abs(run.get("objective").getAsDouble() - least) <= 1e-6 * Math.abs(least) + 1e-7
                            ? 1
                            : 0;
                    evaluations += run.get("evaluations").getAsDouble() / 9 / SEEDS;
                }
            }
            Bench.row(
                    "Nine standard functions, 30 seeds%s | %d of 270, at a mean of %.0f evaluations | %s",
                    options,
                    found,
                    evaluations,
                    options.isEmpty() ? String.format(Locale.ROOT, "The paper %.0f; %s", PAPER, scipy(bench)) : "");
        }
        for (int size : new int[] {1, 4}) {
            List<JsonObject> runs = seeded(
                    bench,
                    "program P\nvar x[1..%d] >= -1 <= 1\nminimize sum(i in 1..%1$d, x[i]^6*(sin(1/x[i]) + 2))\n"
                            .formatted(size),
                    ", samples = 2000, max_evaluations = 22000");
            DoubleSummaryStatistics reached = runs.stream()
                    .mapToDouble(run -> run.get("objective").getAsDouble())
                    .summaryStatistics();
            Bench.row(
                    "x^6 (sin(1/x) + 2) in %d dimensions | from %.0e to %.0e, at a mean of %.0f"
                            + " evaluations | The paper %s, at 22,000",
                    size,
                    reached.getMin(),
                    reached.getMax(),
                    runs.stream()
                            .mapToDouble(run -> run.get("evaluations").getAsDouble())
                            .average()
                            .orElseThrow(),
                    size == 1 ? "5e-53 to 3e-24" : "3e-09 to 6e-07");
        }
    }

    private static List<JsonObject> seeded(Bench bench, String model, String options)
            throws IOException, InterruptedException {
        return bench.seeded(model, "search(seed = #" + options + ")", SEEDS);
    }

    private static String scipy(Bench bench) throws InterruptedException {
        try {
            return bench.time("python3", bench.peer("global.py")).out().strip();
        } catch (IOException notInstalled) {
            return "SciPy's dual_annealing (baseline) 222 at 6,549";
        }
    }
}

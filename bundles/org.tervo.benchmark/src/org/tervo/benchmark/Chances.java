package org.tervo.benchmark;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.normal.Vectors;

/** Normal probabilities beside SciPy, and programs with chance blocks. All data are synthetic. */
final class Chances {
    private static final String MANY_CONSTRAINTS = """
            program Supply
            set J = 1..120
            set I = 1..20
            param R[i in I, j in I] = 0.7^abs(i - j)
            var x[J] >= 0 <= 10
            random d[i in I] ~ normal(mean = 20 + 5*sin(i), sd = 2 + cos(i), corr = R)
            constraint cap[k in 1..200]: sum(j in J if sin(7.3*k*j + k) > 0.8, (1.5 + sin(k + j*j))*x[j]) <= 18
            chance safe >= 0.9 {
              for i in I: sum(j in J if sin(3.1*i*j + j*j) > 0.3, (1.2 + cos(i*j))*x[j]) >= d[i]
            }
            minimize sum(j in J, (2 + sin(5*j))*x[j])
            """;
    private static final String MANY_ROWS = """
            program Stocks
            set I = 1..100
            param R[i in I, j in I] = 0.9^abs(i - j)
            var x[I]
            random d[I] ~ normal(mean = 1000, sd = 300, corr = R)
            chance safe >= 0.9 {
              for i in I: x[i] >= d[i]
            }
            minimize sum(i in I, (2 + sin(5*i))*x[i])
            """;

    private Chances() {}

    static void probabilities(Bench bench) throws IOException, InterruptedException {
        for (int size : new int[] {10, 20, 50}) {
            for (String kind : List.of("one factor", "autoregressive", "random")) {
                compare(bench, size, kind);
            }
        }
        String model = model(correlations(5, "autoregressive"), limits(5));
        for (String method : List.of("genz", "frequency", "integral", "complement")) {
            Path file = bench.write(
                    "normal.tervo", model + "run r = probability(tolerance = 0.001, method = " + method + ")\n");
            JsonObject run = bench.warmedAll(List.of(file), 5).get(0);
            Bench.row(
                    "A probability of 5 rows to 1e-3, by %s, warmed | %.1f ms, %s points | ",
                    method,
                    1e3 * run.get("seconds").getAsDouble(),
                    run.getAsJsonObject("probabilities").getAsJsonObject("safe").get("points"));
        }
    }

    static void programs(Bench bench) throws IOException, InterruptedException {
        String deak = Files.readString(bench.root().resolve("examples/deak/deak.tervo"))
                .replaceAll("(?m)^run .*\n", "");
        Bench.row(
                "Deák's model, warmed | %.1f ms; by feasible directions %.1f ms | ",
                1e3 * bench.warmed(deak, "solve", 200),
                1e3 * bench.warmed(deak, "solve(method = feasible_directions)", 100));
        Bench.row(
                "20 random rows, 200 linear constraints, 120 variables, warmed | %.2f s | ",
                bench.warmed(MANY_CONSTRAINTS, "solve(seed = #)", 10));
        Bench.row("100 random rows, warmed | %.1f s | ", bench.warmed(MANY_ROWS, "solve(seed = #)", 4));
    }

    private static void compare(Bench bench, int size, String kind) throws IOException, InterruptedException {
        double[][] correlations = correlations(size, kind);
        double[] limits = limits(size);
        String model = model(correlations, limits);
        int runs = 40_000 / size / size;
        double value = bench.warmed(model, "probability(seed = #)", runs);
        double gradient = bench.warmed(model, "probability(seed = #, gradient = true)", runs);
        String peer;
        try {
            Path table = bench.write(
                    "normal.txt",
                    Stream.concat(Stream.of(limits), Stream.of(correlations))
                            .map(row -> Arrays.toString(row).replaceAll("[\\[\\],]", ""))
                            .collect(Collectors.joining("\n")));
            String[] theirs = bench.time("python3", bench.peer("normal.py"), table.toString())
                    .out()
                    .strip()
                    .split(" ");
            double own = bench.run(bench.write("normal.tervo", model + "run r = probability\n"))
                    .runs()
                    .getAsJsonObject("r")
                    .getAsJsonObject("probabilities")
                    .getAsJsonObject("safe")
                    .get("value")
                    .getAsDouble();
            peer = String.format(
                    Locale.ROOT,
                    "SciPy %.1f ms, %.1f times as long; values %.5f and %s",
                    1e3 * Double.parseDouble(theirs[0]),
                    Double.parseDouble(theirs[0]) / value,
                    own,
                    theirs[1].substring(0, 7));
        } catch (IOException notInstalled) {
            peer = "SciPy is not installed";
        }
        Bench.row(
                "A probability to 1e-4, %d rows, %s, warmed | %.1f ms; with its gradient %.1f times that | %s",
                size, kind, 1e3 * value, gradient / value, peer);
    }

    /** They give probabilities near 0.9. */
    private static double[] limits(int size) {
        return IntStream.range(0, size)
                .mapToDouble(i -> 1.4 + 0.36 * Math.log(size) + 0.4 * Math.sin(3.0 * i))
                .toArray();
    }

    private static double[][] correlations(int size, String kind) {
        Random random = new Random(size);
        double[][] draws = Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(2L * size)
                        .toArray())
                .limit(size)
                .map(row -> Vectors.times(1 / Vectors.norm(row), row))
                .toArray(double[][]::new);
        double[][] correlations = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                correlations[i][j] = switch (kind) {
                    case "one factor" -> 0.5;
                    case "autoregressive" -> Math.pow(0.7, Math.abs(i - j));
                    default -> Vectors.dot(draws[i], draws[j]);
                };
            }
            correlations[i][i] = 1;
        }
        return correlations;
    }

    private static String model(double[][] correlations, double[] limits) {
        return "program Normal\nset N = 1..%d\nvar x[N] start %s\nrandom z[N] ~ normal(sd = 1, corr = %s)\nchance safe >= 0.5 { for i in N: z[i] <= x[i] }\n"
                .formatted(limits.length, Arrays.toString(limits), Arrays.deepToString(correlations));
    }
}

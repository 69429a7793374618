package org.tervo.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A synthetic world of trading regions, written out in full. Most of it is one nonlinear simultaneous block. */
final class Scaling {
    private static final String REGION = """
            identity y@: y@ = c@ + i@ + g + x@ - m@
            identity c@: log(c@) = 0.6*log(c@(-1)) + 0.4*log(0.75*d@)
            identity d@: d@ = y@ - t@
            identity t@: t@ = %s*y@
            identity i@: i@ = 0.05*k@(-1)*(y@/100)^0.5*exp(0.02 - r@)
            identity k@: k@ = 0.95*k@(-1) + i@
            identity m@: m@ = 0.2*y@*(p@/p>)^0.5
            identity x@: x@ = 0.45*(m< + m>) + 0.02*world
            identity p@: dlog(p@) = 0.05*log(y@/world)
            identity r@: r@ = max(0, 0.02 + 1.5*dlog(p@))
            """;
    private static final int EQUATIONS_PER_REGION = 10;
    private static final int PERIODS = 24;

    private Scaling() {}

    static void measure(Bench bench) throws IOException, InterruptedException {
        double[] before = {};
        for (int equations : new int[] {3_000, 30_000}) {
            List<Bench.Measured> all = bench.repeat(generate(bench, equations / EQUATIONS_PER_REGION), 3);
            double[] now = {
                Bench.median(all, Bench.Measured::seconds),
                Bench.median(all, Bench.Measured::megabytes),
                Bench.median(all, each -> each.runSeconds()[0])
            };
            String growth = before.length == 0
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            "for 10 times the size: %.1f times the time, %.1f the memory," + " %.1f the run",
                            now[0] / before[0],
                            now[1] / before[1],
                            now[2] / before[2]);
            Bench.row(
                    "%,d generated equations, %d periods, whole process | %.2f s, %.0f MB; the run %.2f s | %s",
                    equations, PERIODS, now[0], now[1], now[2], growth);
            before = now;
        }
    }

    private static Path generate(Bench bench, int regions) throws IOException {
        Random random = new Random(1);
        StringBuilder model = new StringBuilder("econometric World\ndata \"world.csv\"\nexogenous g = 20\n");
        StringBuilder names = new StringBuilder("period");
        StringBuilder start = new StringBuilder("0");
        for (int region = 0; region < regions; region++) {
            model.append(REGION.formatted(0.18 + 0.04 * random.nextDouble())
                    .replace("@", "" + region)
                    .replace("<", "" + (region + regions - 1) % regions)
                    .replace(">", "" + (region + 1) % regions));
            names.append(",y@,c@,d@,t@,i@,k@,m@,x@,p@,r@".replace("@", "" + region));
            start.append(",100,60,80,20,20,400,20,20,1,0.02");
        }
        model.append(IntStream.range(0, regions)
                .mapToObj(region -> "y" + region)
                .collect(Collectors.joining(" + ", "identity world: world = (", ")/" + regions + "\n")));
        bench.write("world.csv", names + ",world\n" + start + ",100\n");
        return bench.write("world.tervo", model + "run base = simulate(over = 1.." + PERIODS + ")\n");
    }
}

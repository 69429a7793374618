package org.tervo.benchmark;

import java.io.IOException;
import java.util.List;

/** FRB/US with a rise of 100 basis points in its policy rule, over 24 quarters. */
final class FrbUsShock {
    /** Baselines for bimets 4.1.2 on two cores, which cannot be installed from a distribution. */
    private static final double BIMETS_SOLVE = 0.6;

    private static final double BIMETS_PROCESS = 2;

    private FrbUsShock() {}

    /** The model with the scenarios {@code tracked} and {@code tightened}, and no run. */
    static String model(Bench bench, String equations, String data, String periods) throws IOException {
        return """
        econometric FrbUs
        import "%s"
        data "%s"
        set Horizon = %s
        scenario tracked {
          # Fiscal policy stabilises the surplus, not the debt.
          dfpdbt = 0 in Horizon
          dfpsrp = 1 in Horizon
          track Horizon
        }
        scenario tightened extends tracked {
          addfactor rffintay += 1 in 2040Q1
        }
        """.formatted(bench.input("frbus/" + equations), bench.input("frbus/" + data), periods);
    }

    static void measure(Bench bench) throws IOException, InterruptedException {
        String model = model(bench, "frbus_var.mdl", "frbus_longbase_2035_2049.csv", "2040Q1..2045Q4");
        String task = "simulate(scenario = tightened, over = Horizon)";
        double warmed = bench.warmed(model, task, 200);
        Bench.row(
                "FRB/US, tracking and a 24-quarter shock, warmed | %.1f ms | bimets (baseline, the"
                        + " shock alone) %.1f s: %.0f times as long",
                1000 * warmed, BIMETS_SOLVE, BIMETS_SOLVE / warmed);
        List<Bench.Measured> whole = bench.repeat(bench.write("frbus.tervo", model + "run shock = " + task), 7);
        Bench.row(
                "The same as a whole process | %.2f s, %.0f MB | bimets (baseline) %.0f s",
                Bench.median(whole, Bench.Measured::seconds),
                Bench.median(whole, Bench.Measured::megabytes),
                BIMETS_PROCESS);
    }
}

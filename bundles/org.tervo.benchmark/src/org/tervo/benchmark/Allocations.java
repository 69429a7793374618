package org.tervo.benchmark;

import java.io.IOException;

/** The rules of division at sizes where their cost shows. The functions are synthetic. */
final class Allocations {
    private Allocations() {}

    static void measure(Bench bench) throws IOException, InterruptedException {
        double[] seconds = new double[3];
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] = bench.warmed(model(10_000 << i), "allocate(rules = [aumann_shapley])", 8);
        }
        Bench.row(
                "Aumann-Shapley for 10,000, 20,000 and 40,000 members, warmed | %.2f s, %.2f s," + " %.2f s | ",
                seconds[0], seconds[1], seconds[2]);
        Bench.row(
                "The exact Shapley value for 20 members with the core check, warmed | %.2f s | ",
                bench.warmed(model(20), "allocate(rules = [shapley])", 8));
        Bench.row(
                "The nucleolus for 14 and for 20 members, warmed | %.3f s, %.2f s | ",
                bench.warmed(model(14), "allocate(rules = [nucleolus])", 8),
                bench.warmed(model(20), "allocate(rules = [nucleolus])", 4));
    }

    /** Economies of scale from a singular origin, and a surcharge with a kink for each member. */
    private static String model(int members) {
        return """
        allocation Plants
        set S = 1..%d
        member q[i in S] = 2 + sin(i)
        cost 30*sum(i in S, (2 + cos(i))*q[i])^0.6 + sum(i in S, 0.2*max(0, q[i] - 1.5))
        """.formatted(members);
    }
}

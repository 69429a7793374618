package org.tervo.math.quadrature;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Gauss-Legendre rules for functions with several values. The difference between two orders estimates the error. */
public final class Quadrature {
    private static final Legendre COARSE = Legendre.of(7);
    private static final Legendre FINE = Legendre.of(12);
    private static final int MOST_PANELS = 2000;

    /**
     * The estimate is the coarser rule's error, which far exceeds the finer one's. Only so many times the tolerance is
     * a failure.
     */
    private static final double FAILURE_FACTOR = 1e5;

    /** Adds a multiple of its values at a point to the sums. */
    public interface Integrand {
        void add(double x, double weight, double[] sums);
    }

    /** The integrals over one stretch, and the coarser rule's. */
    public record Panel(double from, double to, double[] values, double[] coarse) {
        public double error(int component) {
            return Math.abs(values[component] - coarse[component]);
        }
    }

    private Quadrature() {}

    public static Panel panel(Integrand integrand, int size, double from, double to) {
        return new Panel(from, to, sums(FINE, integrand, size, from, to), sums(COARSE, integrand, size, from, to));
    }

    /**
     * Halves the worst panel until the error is within a share of the sum of the panels' sizes. NaN if that fails by
     * far.
     *
     * @param edges in rising order; the function should be smooth between them
     */
    public static double adaptive(DoubleUnaryOperator function, double[] edges, double tolerance) {
        Integrand integrand = (x, weight, sums) -> sums[0] += weight * function.applyAsDouble(x);
        PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error(0)));
        IntStream.range(1, edges.length).forEach(edge -> panels.add(panel(integrand, 1, edges[edge - 1], edges[edge])));
        double size = panels.stream()
                .mapToDouble(panel -> Math.abs(panel.values()[0]))
                .sum();
        while (!panels.isEmpty()
                && panels.size() < MOST_PANELS
                && panels.element().error(0) * Math.sqrt(panels.size()) > tolerance * size) {
            Panel worst = panels.remove();
            panels.add(panel(integrand, 1, worst.from(), (worst.from() + worst.to()) / 2));
            panels.add(panel(integrand, 1, (worst.from() + worst.to()) / 2, worst.to()));
        }
        return panels.stream().mapToDouble(panel -> panel.error(0)).sum() > FAILURE_FACTOR * tolerance * size
                ? Double.NaN
                : panels.stream().mapToDouble(panel -> panel.values()[0]).sum();
    }

    private static double[] sums(Legendre rule, Integrand integrand, int size, double from, double to) {
        double[] sums = new double[size];
        for (int node = 0; node < rule.nodes().length; node++) {
            integrand.add(from + (to - from) * rule.nodes()[node], rule.weights()[node] * (to - from), sums);
        }
        return sums;
    }
}

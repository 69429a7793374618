package org.tervo.math.quadrature;

import java.util.function.DoubleUnaryOperator;

/**
 * A Gauss-Legendre rule over 0 to 1. Newton's method finds its nodes in microseconds; Hipparchus works in arbitrary
 * precision, which takes longer than most runs.
 */
public record Legendre(double[] nodes, double[] weights) {
    public static Legendre of(int order) {
        Legendre rule = new Legendre(new double[order], new double[order]);
        for (int node = 0; node < order; node++) {
            double x = Math.cos(Math.PI * (node + 0.75) / (order + 0.5));
            double slope = 0;
            for (int step = 0; step < 8; step++) {
                double before = 1;
                double value = x;
                for (int degree = 2; degree <= order; degree++) {
                    double next = ((2 * degree - 1) * x * value - (degree - 1) * before) / degree;
                    before = value;
                    value = next;
                }
                slope = order * (before - x * value) / ((1 - x) * (1 + x));
                x -= value / slope;
            }
            rule.nodes[node] = (1 - x) / 2;
            rule.weights[node] = 1 / ((1 - x) * (1 + x) * slope * slope);
        }
        return rule;
    }

    public double integral(DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int node = 0; node < nodes.length; node++) {
            sum += weights[node] * function.applyAsDouble(from + (to - from) * nodes[node]);
        }
        return sum * (to - from);
    }
}

package org.tervo.math.normal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tervo.math.quadrature.Legendre;

/**
 * The probability of a convex polygon under two independent standard normal variables, to machine precision. Each edge
 * gives the signed triangle that it forms with the origin, as in Owen's T function. Far from the origin it gives what
 * lies behind it instead, which keeps the relative precision of a tail.
 */
final class Polygon {
    private static final Legendre RULE = Legendre.of(14);
    /** So many standard deviations along an edge, the density has fallen by 3e-18, which is below rounding. */
    private static final double FAR = 9;

    /** The error as a share of the edges' parts: about ten roundings, as each part sums a few panels. */
    private static final double ROUNDING = 2e-15;

    /** So many standard deviations out, the density is 0 in double precision. */
    private static final double UNDERFLOW = 40;

    /** A stretch of the line at a signed distance from the origin, measured from its nearest point. */
    private record Edge(double distance, double from, double to) {
        boolean exists() {
            return from < to;
        }

        double nearest() {
            return Math.max(from, Math.min(0, to));
        }
    }

    private Polygon() {}

    /** The polygon is normal * z <= limit for each face, with unit normals and finite limits. */
    static Probability probability(double[][] normals, double[] limits) {
        List<Edge> edges = IntStream.range(0, limits.length)
                .mapToObj(face -> edge(normals, limits, face))
                .toList();
        boolean outside = Arrays.stream(limits).anyMatch(limit -> limit < 0);
        boolean far =
                edges.stream().filter(Edge::exists).allMatch(edge -> Math.hypot(edge.distance(), edge.nearest()) >= 1);
        double sum = outside ? 0 : far ? 1 : 0;
        double size = sum;
        for (Edge edge : edges) {
            double part = !edge.exists() ? 0 : far ? -behind(edge) : triangle(edge);
            sum += part;
            size += Math.abs(part)
                    * (far ? 1 + edge.distance() * edge.distance() + edge.nearest() * edge.nearest() : 1);
        }
        sum += far || edges.stream().noneMatch(Edge::exists) ? 0 : openAngle(normals, edges);
        return new Probability(
                Math.max(0, Math.min(1, sum)),
                ROUNDING * Math.max(size, far ? 0 : 1),
                edges.stream()
                        .mapToDouble(edge -> Gauss.density(edge.distance()) * Gauss.between(edge.from(), edge.to()))
                        .toArray(),
                0);
    }

    private static Edge edge(double[][] normals, double[] limits, int face) {
        double from = Double.NEGATIVE_INFINITY;
        double to = Double.POSITIVE_INFINITY;
        double own = limits[face];
        for (int other = 0; other < limits.length; other++) {
            double cosine = Vectors.dot(normals[face], normals[other]);
            double sine = cross(normals[face], normals[other]);
            if (sine != 0) {
                // Written so that nearly parallel faces agree on their corner.
                double corner = cosine > 0
                        ? (limits[other] - own) / sine + own * sine / (1 + cosine)
                        : (limits[other] + own) / sine - own * sine / (1 - cosine);
                to = sine > 0 ? Math.min(to, corner) : to;
                from = sine < 0 ? Math.max(from, corner) : from;
            } else if (cosine < 0
                    ? limits[other] <= -own
                    : limits[other] < own || limits[other] == own && other < face) {
                return new Edge(own, 0, 0);
            }
        }
        return new Edge(own, from, to);
    }

    /** The share of all directions in which the polygon has no end. */
    private static double openAngle(double[][] normals, List<Edge> edges) {
        OptionalInt first = IntStream.range(0, normals.length)
                .filter(face -> edges.get(face).exists()
                        && Double.isInfinite(edges.get(face).from()))
                .findFirst();
        OptionalInt last = IntStream.range(0, normals.length)
                .filter(face -> edges.get(face).exists()
                        && Double.isInfinite(edges.get(face).to()))
                .reduce((earlier, later) -> later);
        if (first.isEmpty() || last.isEmpty()) {
            return 0;
        }
        double[] a = normals[first.getAsInt()];
        double[] b = normals[last.getAsInt()];
        return Math.atan2(Math.abs(cross(a, b)), -Vectors.dot(a, b)) / (2 * Math.PI);
    }

    private static double triangle(Edge edge) {
        double h = edge.distance();
        double from = Math.max(edge.from(), Math.min(-FAR, edge.to()));
        double to = Math.min(edge.to(), Math.max(FAR, from));
        double sum = Math.atan2(h, to) - Math.atan2(h, edge.to()) + Math.atan2(h, -from) - Math.atan2(h, -edge.from());
        if (from >= FAR || to <= -FAR) {
            sum = h == 0 ? 0 : Math.atan2(h, edge.from()) - Math.atan2(h, edge.to());
        }
        for (double start = from; start < to && from < FAR && to > -FAR; start += 2) {
            sum += integral(
                    h,
                    start,
                    Math.min(to, start + 2),
                    square -> square == 0 ? 0.5 : -Math.expm1(-0.5 * square) / square);
        }
        return sum / (2 * Math.PI);
    }

    private static double behind(Edge edge) {
        double nearest = edge.nearest();
        return Math.abs(nearest) > UNDERFLOW
                ? 0
                : (behind(edge.distance(), nearest, edge.to()) + behind(edge.distance(), -nearest, -edge.from()))
                        / (2 * Math.PI);
    }

    /** From the point nearest to the origin outwards, in panels that narrow as the density falls faster. */
    private static double behind(double h, double from, double to) {
        double end = Math.min(to, Math.hypot(from, FAR));
        double sum = 0;
        for (double start = from; start < end; ) {
            double next = Math.min(end, start + Math.min(Math.min(2, Math.hypot(h, start)), 8 / Math.abs(start)));
            sum += integral(h, start, next, square -> Math.exp(-0.5 * square) / square);
            start = next;
        }
        return sum;
    }

    /** Of a function of the squared distance from the origin, times the edge's own distance. */
    private static double integral(double h, double from, double to, DoubleUnaryOperator function) {
        return h * RULE.integral(along -> function.applyAsDouble(h * h + along * along), from, to);
    }

    private static double cross(double[] a, double[] b) {
        return a[0] * b[1] - a[1] * b[0];
    }
}

package org.tervo.translate.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.normal.Polyhedron;
import org.tervo.math.normal.Vectors;

/**
 * A chance block as a polyhedron. Rows with the same direction share a face, whose limit is the
 * least of theirs. A row without variance has no face, and holds for certain or not at all.
 */
public final class Geometry {
    /** A certain row may miss by so much, as a constraint may. */
    private static final double ROUNDING = 1e-6;

    /** Keeps the root of a variance differentiable where the decisions make it 0. */
    private static final double LEAST_VARIANCE = 1e-24;

    private final Event event;
    private final Graph graph;
    private final Map<Integer, Integer> axes = new HashMap<>();
    private final int[] faces;
    private final int[] deviations;

    /** The first row of each face. */
    private final List<Event.Row> leaders = new ArrayList<>();

    private final int[] shapes;
    private final Optional<Polyhedron> fixed;

    public Geometry(Event event) {
        this.event = event;
        graph = event.graph();
        event.rows()
                .forEach(
                        row ->
                                row.loadings()
                                        .keySet()
                                        .forEach(axis -> axes.putIfAbsent(axis, axes.size())));
        faces = new int[event.rows().size()];
        deviations = new int[faces.length];
        List<double[]> normals = new ArrayList<>();
        for (int row = 0; row < faces.length; row++) {
            place(row, normals);
        }
        shapes =
                leaders.size() < 2
                        ? new int[0]
                        : graph.variablesUnder(
                                leaders.stream()
                                        .flatMap(row -> row.loadings().values().stream())
                                        .mapToInt(Integer::intValue)
                                        .toArray());
        fixed =
                shapes.length > 0
                        ? Optional.empty()
                        : Optional.of(
                                new Polyhedron(
                                        leaders.size() == 1
                                                ? new double[][] {{1}}
                                                : normals.toArray(double[][]::new)));
    }

    public Event event() {
        return event;
    }

    public int faces() {
        return leaders.size();
    }

    /** Of a row; -1 if it has none. */
    public int face(int row) {
        return faces[row];
    }

    /** The node of a row's standard deviation. */
    public int deviation(int row) {
        return deviations[row];
    }

    /** The columns that turn the faces, and do not only move them. */
    public int[] shapes() {
        return shapes;
    }

    public Polyhedron polyhedron(double[] point) {
        return fixed.orElseGet(
                () -> {
                    int[] nodes =
                            leaders.stream()
                                    .flatMap(row -> row.loadings().values().stream())
                                    .mapToInt(Integer::intValue)
                                    .toArray();
                    PrimitiveIterator.OfDouble values =
                            Arrays.stream(graph.evaluate(point, nodes)).iterator();
                    return new Polyhedron(
                            leaders.stream()
                                    .map(row -> unit(dense(row, node -> values.nextDouble())))
                                    .toArray(double[][]::new));
                });
    }

    /**
     * Each row's slack in standard deviations: infinite for a certain row, NaN where it is
     * undefined.
     */
    public double[] margins(double[] point) {
        double[] values =
                graph.evaluate(
                        point,
                        IntStream.concat(
                                        event.rows().stream().mapToInt(Event.Row::slack),
                                        Arrays.stream(deviations))
                                .toArray());
        return IntStream.range(0, faces.length)
                .mapToDouble(
                        row ->
                                values[faces.length + row] <= 2 * Math.sqrt(LEAST_VARIANCE)
                                        ? (values[row] + ROUNDING) * Double.POSITIVE_INFINITY
                                        : values[row] / values[faces.length + row])
                .toArray();
    }

    /** Of the faces. Where a certain row fails, they are all minus infinity. */
    public double[] limits(double[] margins) {
        double[] limits = new double[faces()];
        Arrays.fill(
                limits,
                isImpossible(margins) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        IntStream.range(0, faces.length)
                .filter(row -> faces[row] >= 0)
                .forEach(row -> limits[faces[row]] = Math.min(limits[faces[row]], margins[row]));
        return limits;
    }

    public static boolean isImpossible(double[] margins) {
        return Arrays.stream(margins).anyMatch(margin -> !(margin > Double.NEGATIVE_INFINITY));
    }

    private void place(int number, List<double[]> normals) {
        Event.Row row = event.rows().get(number);
        double[] normal = {};
        if (row.loadings().values().stream().allMatch(graph::isConstant)) {
            double[] loadings = dense(row, graph::valueOf);
            deviations[number] = graph.constant(Vectors.norm(loadings));
            if (Vectors.norm(loadings) <= 2 * Math.sqrt(LEAST_VARIANCE)) {
                faces[number] = -1;
                return;
            }
            normal = unit(loadings);
        } else {
            deviations[number] =
                    graph.apply(
                            Op.SQRT,
                            row.loadings().values().stream()
                                    .map(loading -> graph.multiply(loading, loading))
                                    .reduce(graph.constant(LEAST_VARIANCE), graph::add));
        }
        double[] own = normal;
        faces[number] =
                IntStream.range(0, normals.size())
                        .filter(
                                face ->
                                        own.length > 0
                                                && normals.get(face).length > 0
                                                && Polyhedron.areAligned(own, normals.get(face), 1))
                        .findFirst()
                        .orElse(normals.size());
        if (faces[number] == normals.size()) {
            normals.add(normal);
            leaders.add(row);
        }
    }

    private double[] dense(Event.Row row, IntToDoubleFunction value) {
        double[] dense = new double[axes.size()];
        row.loadings()
                .forEach(
                        (axis, node) ->
                                dense[axes.getOrDefault(axis, 0)] = -value.applyAsDouble(node));
        return dense;
    }

    /** Any direction will do for a row that has none, as its limit is infinite. */
    private static double[] unit(double[] vector) {
        double length = Vectors.norm(vector);
        return length > 0 && Double.isFinite(length)
                ? Vectors.times(1 / length, vector)
                : IntStream.range(0, vector.length)
                        .mapToDouble(axis -> axis == 0 ? 1 : 0)
                        .toArray();
    }
}

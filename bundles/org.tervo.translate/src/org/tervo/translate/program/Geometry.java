package org.tervo.translate.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.normal.Polyhedron;
import org.tervo.math.normal.Vectors;
import org.tervo.math.size.TermSizes;

/**
 * A chance block as a polyhedron. Rows with the same direction share a face, whose limit is the least of theirs. A row
 * without variance has no face, and holds for certain or not at all.
 */
public final class Geometry {
    /** A certain row may miss by this share of its terms, and a deviation within it is none. */
    static final double ROUNDING = 1e-9;

    /** The share by which the decisions are moved, to see whether a row turns with them. */
    private static final double NUDGE = 1e-3;

    private static final int NUDGES = 2;

    private final Event event;
    private final Graph graph;
    private final Map<Integer, Integer> axes = new HashMap<>();
    private final int[] faces;
    private final int[] deviations;

    /** The nodes of all slacks, deviations and loadings. */
    private final int[] formulas;

    private final List<Face> leaders = new ArrayList<>();
    private final int[] shapes;
    private final Optional<Polyhedron> fixed;

    /**
     * A face, by its first row.
     *
     * @param normals at each point at which the rows were compared; none if it is unknown
     */
    private record Face(Event.Row row, List<double[]> normals) {
        boolean turns() {
            return normals.isEmpty()
                    || normals.stream().anyMatch(normal -> !Polyhedron.areAligned(normal, normals.get(0), 1));
        }

        boolean isParallelTo(Face other, int points) {
            for (int i = 0; i < Math.min(points, Math.min(normals.size(), other.normals.size())); i++) {
                if (!Polyhedron.areAligned(normals.get(i), other.normals.get(i), 1)) {
                    return false;
                }
            }
            return !normals.isEmpty() && !other.normals.isEmpty();
        }
    }

    /** For any point: a row whose loadings depend on the decisions has a face of its own. */
    public Geometry(Event event) {
        this(event, List.of(), 1);
    }

    /** Rows share a face if they are parallel at so many of the points, from the first on. */
    private Geometry(Event event, List<double[]> points, int compared) {
        this.event = event;
        graph = event.graph();
        for (Event.Row row : event.rows()) {
            row.loadings().keySet().forEach(axis -> axes.putIfAbsent(axis, axes.size()));
        }
        faces = new int[event.rows().size()];
        deviations = new int[faces.length];
        for (int row = 0; row < faces.length; row++) {
            place(row, points, compared);
        }
        IntStream slacks = event.rows().stream().mapToInt(Event.Row::slack);
        IntStream risks = IntStream.concat(Arrays.stream(deviations), Arrays.stream(loadingsOf(event.rows())));
        formulas = IntStream.concat(slacks, risks).toArray();
        int[] turning =
                loadingsOf(leaders.stream().filter(Face::turns).map(Face::row).toList());
        shapes = leaders.size() < 2 ? new int[0] : graph.variablesUnder(turning);
        fixed = shapes.length > 0 ? Optional.empty() : Optional.of(new Polyhedron(fixedNormals()));
    }

    /**
     * For the points that it {@link #suits}, which include the given one. Decisions that only stretch a row, as in
     * {@code yield*area}, do not turn its face, and rows that turn together share one. The point's entries should be in
     * units in which they are near 1.
     */
    public static Geometry around(Event event, double[] point) {
        return new Geometry(event, withNeighbours(point), 1 + NUDGES);
    }

    /** The same, but rows also share a face if they are parallel at this point alone. */
    public static Geometry mergedAt(Event event, double[] point) {
        return new Geometry(event, withNeighbours(point), 1);
    }

    private static List<double[]> withNeighbours(double[] point) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> points = new ArrayList<>(List.of(point));
        for (int nudge = 0; nudge < NUDGES; nudge++) {
            double[] near = point.clone();
            for (int i = 0; i < near.length; i++) {
                near[i] += NUDGE * random.nextDouble() * (point[i] == 0 ? 1 : point[i]);
            }
            points.add(near);
        }
        return points;
    }

    /** Whether each row that has a risk at a point still lies along its face there. */
    public boolean suits(double[] point) {
        TermSizes at = new TermSizes(graph, formulas).moveTo(i -> point[i]);
        for (int number = 0; number < faces.length; number++) {
            Event.Row row = event.rows().get(number);
            if (graph.isConstant(deviations[number]) || isCertain(row, at)) {
                continue;
            }
            Face face = leaders.get(faces[number]);
            double[] normal = face.turns()
                    ? normal(face.row(), at::value)
                    : face.normals().get(0);
            if (Vectors.dot(normal, normal(row, at::value)) < 1 - ROUNDING) {
                return false;
            }
        }
        return true;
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
        if (fixed.isPresent()) {
            return fixed.get();
        }
        int[] loadings = loadingsOf(leaders.stream().map(Face::row).toList());
        TermSizes at = new TermSizes(graph, loadings).moveTo(i -> point[i]);
        double[][] normals = new double[leaders.size()][];
        Arrays.setAll(normals, face -> normal(leaders.get(face).row(), at::value));
        return new Polyhedron(normals);
    }

    /** Each row's slack in standard deviations: infinite for a certain row, NaN where it is undefined. */
    public double[] margins(double[] point) {
        TermSizes at = new TermSizes(graph, formulas).moveTo(i -> point[i]);
        double[] margins = new double[faces.length];
        for (int number = 0; number < faces.length; number++) {
            Event.Row row = event.rows().get(number);
            double slack = at.value(row.slack());
            if (graph.isConstant(deviations[number]) ? faces[number] < 0 : isCertain(row, at)) {
                boolean holds = slack >= -ROUNDING * at.size(row.slack());
                margins[number] = (holds ? 1 : slack) * Double.POSITIVE_INFINITY;
            } else {
                margins[number] = slack / at.value(deviations[number]);
            }
        }
        return margins;
    }

    /** Of the faces. Where a certain row fails, they are all minus infinity. */
    public double[] limits(double[] margins) {
        double[] limits = new double[faces()];
        Arrays.fill(limits, isImpossible(margins) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        IntStream.range(0, faces.length)
                .filter(row -> faces[row] >= 0)
                .forEach(row -> limits[faces[row]] = Math.min(limits[faces[row]], margins[row]));
        return limits;
    }

    public static boolean isImpossible(double[] margins) {
        return Arrays.stream(margins).anyMatch(margin -> !(margin > Double.NEGATIVE_INFINITY));
    }

    /** Whether the row's loadings are 0, or cancel as in a perfect hedge. */
    private boolean isCertain(Event.Row row, TermSizes at) {
        return Vectors.norm(dense(row, at::value)) <= ROUNDING * Vectors.norm(dense(row, at::size));
    }

    private void place(int number, List<double[]> points, int compared) {
        Event.Row row = event.rows().get(number);
        List<double[]> normals = new ArrayList<>();
        if (row.loadings().values().stream().allMatch(graph::isConstant)) {
            double deviation = Vectors.norm(dense(row, graph::valueOf));
            deviations[number] = graph.constant(deviation);
            if (deviation == 0) {
                faces[number] = -1;
                return;
            }
            for (int i = 0; i < Math.max(1, points.size()); i++) {
                normals.add(normal(row, graph::valueOf));
            }
        } else {
            deviations[number] = graph.apply(Op.SQRT, row.variance(graph));
            TermSizes at = new TermSizes(graph, loadingsOf(List.of(row)));
            for (double[] point : points) {
                normals.add(normal(row, at.moveTo(i -> point[i])::value));
            }
        }
        Face own = new Face(row, normals);
        while (faces[number] < leaders.size() && !own.isParallelTo(leaders.get(faces[number]), compared)) {
            faces[number]++;
        }
        if (faces[number] == leaders.size()) {
            leaders.add(own);
        }
    }

    /** The direction of a single face does not matter. */
    private double[][] fixedNormals() {
        return leaders.size() == 1
                ? new double[][] {{1}}
                : leaders.stream().map(face -> face.normals().get(0)).toArray(double[][]::new);
    }

    private static int[] loadingsOf(List<Event.Row> rows) {
        return rows.stream()
                .flatMap(row -> row.loadings().values().stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private double[] dense(Event.Row row, IntToDoubleFunction value) {
        double[] dense = new double[axes.size()];
        row.loadings().forEach((axis, node) -> dense[axes.getOrDefault(axis, 0)] = -value.applyAsDouble(node));
        return dense;
    }

    /** Any direction will do for a row that has none, as its limit is infinite. */
    private double[] normal(Event.Row row, IntToDoubleFunction value) {
        double[] vector = dense(row, value);
        double length = Vectors.norm(vector);
        if (length > 0 && Double.isFinite(length)) {
            return Vectors.times(1 / length, vector);
        }
        double[] first = new double[vector.length];
        first[0] = 1;
        return first;
    }
}

package org.tervo.solver.program.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.normal.Gauss;
import org.tervo.math.normal.Vectors;
import org.tervo.optim.chance.ChanceProgram;
import org.tervo.optim.nonlinear.GraphProgram;
import org.tervo.translate.program.Event;
import org.tervo.translate.program.ExpandedProgram;
import org.tervo.translate.program.Geometry;

/**
 * A {@link Rescaled} program with a further column for each face of its chance blocks: the limit, in standard
 * deviations, that the face's rows keep. The probabilities then depend on the limits smoothly, even where two rows take
 * turns to give one.
 *
 * <p>A standard deviation has a kink where the decisions make it 0, and the probability jumps there. So a row may be
 * held riskless: it has no face, its loadings must be 0, and it must hold.
 */
final class Lifting {
    /** A face that is further out fails less often than a double can tell from never. */
    static final double FURTHEST = 8.5;

    /**
     * Keeps the root of a variance differentiable. The rescaled rows are near 1, so it moves each by far less than a
     * feasible point may miss.
     */
    private static final double LEAST_SMOOTHING = 1e-12;

    /**
     * A decision that must cancel a risk and is smaller than this, in units where it is near 1, is what the equations
     * that hold it at 0 leave over.
     */
    private static final double TRACE = 1e-9;

    /** A row of a chance block, by their numbers. */
    record Place(int block, int row) {}

    private final Rescaled units;
    private final ExpandedProgram program;
    private final Graph graph;
    private final Set<Place> riskless;
    private final List<Geometry> geometries = new ArrayList<>();
    private final List<ChanceProgram.Block> blocks = new ArrayList<>();
    private final int columns;
    private final ChanceProgram lifted;

    /** The rows that tie the limits to the decisions; they follow the program's own. */
    private final List<Place> links = new ArrayList<>();

    /** With every row's risk, and for any point. */
    Lifting(Rescaled units) {
        this(units, Set.of(), Geometry::new);
    }

    private Lifting(Rescaled units, Set<Place> riskless, Function<Event, Geometry> shape) {
        this.units = units;
        program = units.program();
        this.riskless = riskless;
        graph = program.graph();
        int next = program.columns().size();
        for (Event event : program.events()) {
            List<Event.Row> rows = new ArrayList<>();
            for (Event.Row row : event.rows()) {
                Place place = new Place(blocks.size(), rows.size());
                links.add(place);
                rows.add(riskless.contains(place) ? new Event.Row(row.name(), row.slack(), Map.of()) : row);
            }
            Geometry geometry = shape.apply(new Event(event.name(), event.source(), event.level(), graph, rows));
            IntStream limits = IntStream.range(next, next + geometry.faces());
            int[] arguments =
                    IntStream.concat(limits, Arrays.stream(geometry.shapes())).toArray();
            geometries.add(geometry);
            blocks.add(new ChanceProgram.Block(arguments, geometry.faces(), event.level()));
            next += geometry.faces();
        }
        columns = next;
        lifted = lift(LEAST_SMOOTHING, true);
    }

    /** The same program with other rows held riskless, and faces made in another way. */
    Lifting with(Set<Place> held, Function<Event, Geometry> shape) {
        return new Lifting(units, held, shape);
    }

    ExpandedProgram program() {
        return program;
    }

    ChanceProgram lifted() {
        return lifted;
    }

    /**
     * With the same columns, but each standard deviation s that depends on the decisions is sqrt(s^2 + e^2) - e, which
     * is smooth and a little smaller. A riskless row may take any risk that its block's level would allow it alone.
     */
    ChanceProgram relaxed(double smoothing) {
        return lift(smoothing, false);
    }

    Set<Place> riskless() {
        return riskless;
    }

    List<Geometry> geometries() {
        return geometries;
    }

    /** A block at a point as the model has it, whatever this lifting assumes of its rows. */
    Geometry actual(int block, double[] x) {
        Event event = program.events().get(block);
        return event.rows().stream().anyMatch(this::hasChosenRisk) ? Geometry.around(event, x) : geometries.get(block);
    }

    /** Whether the decisions multiply a random variable anywhere. */
    boolean hasChosenRisks() {
        return links.stream().anyMatch(place -> hasChosenRisk(rowAt(place)));
    }

    /** The rows whose standard deviation depends on the decisions, and is at most some size. */
    Set<Place> rowsWithRiskBelow(double size, double[] x) {
        Set<Place> found = new HashSet<>();
        for (Place place : links) {
            Event.Row row = rowAt(place);
            if (hasChosenRisk(row) && Vectors.norm(graph.evaluate(x, loadings(row))) <= size) {
                found.add(place);
            }
        }
        return found;
    }

    /** The columns that the riskless rows' loadings depend on. */
    int[] hedges() {
        return graph.variablesUnder(riskless.stream()
                .flatMapToInt(place -> Arrays.stream(loadings(rowAt(place))))
                .toArray());
    }

    /** Takes the decisions from the head of an array, and puts all limits at one value. */
    double[] withLimits(double[] decisions, double limit) {
        double[] x = Arrays.copyOf(decisions, columns);
        Arrays.fill(x, program.columns().size(), columns, limit);
        return x;
    }

    /** The same decisions, with the greatest limits that they keep. */
    double[] tightened(double[] x) {
        double[] tight = cleaned(x);
        for (int block = 0; block < geometries.size(); block++) {
            double[] limits = geometries.get(block).limits(geometries.get(block).margins(tight));
            int[] own = blocks.get(block).limitColumns();
            for (int face = 0; face < own.length; face++) {
                tight[own[face]] = Math.max(x[own[face]], Math.min(FURTHEST, limits[face]));
            }
        }
        return tight;
    }

    /** The columns, without slack in a hidden one or rounding's traces of risk in a riskless row. */
    double[] cleaned(double[] x) {
        double[] clean = Arrays.copyOf(x, columns);
        for (int column : hedges()) {
            ExpandedProgram.Column bounds = program.columns().get(column);
            if (Math.abs(x[column]) < TRACE && bounds.lower() <= 0 && bounds.upper() >= 0) {
                clean[column] = 0;
            }
        }
        units.raise(clean);
        return clean;
    }

    /** An array over the lifted columns and rows, without the further and hidden ones. */
    double[] lowered(double[] values) {
        return units.ownPart(values, columns);
    }

    /** The block and name of each chance row that has a weight among the lifted variables. */
    List<Map.Entry<Event, String>> weighted(double[] weights) {
        return IntStream.range(0, links.size())
                .filter(link -> weights[columns + program.lines().size() + link] != 0)
                .mapToObj(links::get)
                .map(place -> Map.entry(
                        program.events().get(place.block()), rowAt(place).name()))
                .toList();
    }

    private ChanceProgram lift(double smoothing, boolean holdsRiskless) {
        List<Affine> further = new ArrayList<>();
        for (Place place : links) {
            further.add(Affine.of(graph, link(place, smoothing, holdsRiskless)));
        }
        for (Place place : links) {
            if (holdsRiskless && riskless.contains(place)) {
                for (int loading : loadings(rowAt(place))) {
                    further.add(Affine.of(graph, loading));
                }
            }
        }
        double[] lower = further.stream().mapToDouble(row -> -row.constant()).toArray();
        double[] upper = lower.clone();
        Arrays.fill(upper, 0, links.size(), Double.POSITIVE_INFINITY);
        List<Affine> rows = new ArrayList<>();
        program.lines().forEach(line -> rows.add(line.formula().parts()));
        rows.addAll(further);
        Affine objective = program.minimand();
        BitSet nonlinear = new BitSet();
        for (int row = 0; row <= rows.size(); row++) {
            nonlinear.set(row, !(row < rows.size() ? rows.get(row) : objective).isLinear());
        }
        return new ChanceProgram(
                new GraphProgram(
                        graph,
                        objective,
                        rows,
                        bounds(program.lower(), Double.NEGATIVE_INFINITY, lower),
                        bounds(program.upper(), FURTHEST, upper)),
                nonlinear,
                blocks);
    }

    /** The row's slack less its limit times its standard deviation. */
    private int link(Place place, double smoothing, boolean holdsRiskless) {
        Event.Row row = rowAt(place);
        ChanceProgram.Block block = blocks.get(place.block());
        Geometry geometry = geometries.get(place.block());
        int face = geometry.face(place.row());
        if (face < 0 && (holdsRiskless || !riskless.contains(place))) {
            return row.slack();
        }
        int limit = face < 0 ? graph.constant(Gauss.quantile(block.level())) : graph.variable(block.columns()[face]);
        if (!hasChosenRisk(row)) {
            return graph.subtract(graph.divide(row.slack(), geometry.deviation(place.row())), limit);
        }
        int variance = graph.add(row.variance(graph), graph.constant(smoothing * smoothing));
        int deviation = graph.subtract(graph.apply(Op.SQRT, variance), graph.constant(smoothing));
        return graph.subtract(row.slack(), graph.multiply(deviation, limit));
    }

    private Event.Row rowAt(Place place) {
        return program.events().get(place.block()).rows().get(place.row());
    }

    private boolean hasChosenRisk(Event.Row row) {
        return !row.loadings().values().stream().allMatch(graph::isConstant);
    }

    private static int[] loadings(Event.Row row) {
        return row.loadings().values().stream().mapToInt(Integer::intValue).toArray();
    }

    private double[] bounds(double[] written, double ofLimits, double[] ofFurther) {
        int own = program.columns().size();
        return Stream.of(
                        Arrays.stream(written, 0, own),
                        DoubleStream.generate(() -> ofLimits).limit(columns - own),
                        Arrays.stream(written).skip(own),
                        Arrays.stream(ofFurther))
                .flatMapToDouble(part -> part)
                .toArray();
    }
}

package org.tervo.solver.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.expression.Affine;
import org.tervo.math.expression.Graph;
import org.tervo.optim.chance.ChanceProgram;
import org.tervo.optim.nonlinear.GraphProgram;
import org.tervo.translate.program.Event;
import org.tervo.translate.program.ExpandedProgram;
import org.tervo.translate.program.Geometry;

/**
 * A program with a further column for each face of its chance blocks: the limit, in standard
 * deviations, that the face's rows keep. The probabilities then depend on the limits smoothly, even
 * where two rows take turns to give one.
 */
final class Lifting {
    /** A face that is further out fails less often than a double can tell from never. */
    static final double FURTHEST = 8.5;

    private final ExpandedProgram program;
    private final List<Geometry> geometries;
    private final ChanceProgram lifted;

    /** The block and the name of each further row. */
    private final List<Map.Entry<Event, String>> links = new ArrayList<>();

    Lifting(ExpandedProgram program) {
        this.program = program;
        geometries = program.events().stream().map(Geometry::new).toList();
        Graph graph = program.graph();
        List<Affine> rows =
                program.lines().stream()
                        .map(line -> line.formula().parts())
                        .collect(Collectors.toCollection(ArrayList::new));
        List<ChanceProgram.Block> blocks = new ArrayList<>();
        int columns = program.columns().size();
        for (Geometry geometry : geometries) {
            blocks.add(
                    new ChanceProgram.Block(
                            IntStream.concat(
                                            IntStream.range(columns, columns + geometry.faces()),
                                            Arrays.stream(geometry.shapes()))
                                    .toArray(),
                            geometry.faces(),
                            geometry.event().level()));
            for (int row = 0; row < geometry.event().rows().size(); row++) {
                Event.Row written = geometry.event().rows().get(row);
                rows.add(
                        Affine.of(
                                graph,
                                geometry.face(row) < 0
                                        ? written.slack()
                                        : graph.subtract(
                                                written.slack(),
                                                graph.multiply(
                                                        geometry.deviation(row),
                                                        graph.variable(
                                                                columns + geometry.face(row))))));
                links.add(Map.entry(geometry.event(), written.name()));
            }
            columns += geometry.faces();
        }
        Affine objective = program.minimand();
        BitSet nonlinear = new BitSet();
        IntStream.rangeClosed(0, rows.size())
                .filter(row -> !(row < rows.size() ? rows.get(row) : objective).isLinear())
                .forEach(nonlinear::set);
        double[] lower =
                bounds(
                        program.lower(),
                        columns,
                        Double.NEGATIVE_INFINITY,
                        rows.stream()
                                .skip(program.lines().size())
                                .mapToDouble(row -> -row.constant()));
        double[] upper =
                bounds(
                        program.upper(),
                        columns,
                        FURTHEST,
                        links.stream().mapToDouble(link -> Double.POSITIVE_INFINITY));
        lifted =
                new ChanceProgram(
                        new GraphProgram(graph, objective, rows, lower, upper), nonlinear, blocks);
    }

    ChanceProgram lifted() {
        return lifted;
    }

    List<Geometry> geometries() {
        return geometries;
    }

    /** The written start, with all limits at 0. */
    double[] start() {
        return Arrays.copyOf(program.start(), lifted.columns());
    }

    /** The same decisions, with the greatest limits that they keep. */
    double[] tightened(double[] x) {
        double[] tight = Arrays.copyOf(x, lifted.columns());
        for (int block = 0; block < geometries.size(); block++) {
            double[] limits = geometries.get(block).limits(geometries.get(block).margins(x));
            int[] columns = lifted.blocks().get(block).limitColumns();
            IntStream.range(0, limits.length)
                    .forEach(
                            face ->
                                    tight[columns[face]] =
                                            Math.max(
                                                    x[columns[face]],
                                                    Math.min(FURTHEST, limits[face])));
        }
        return tight;
    }

    /** As the model has it, with its sense and its constant. */
    double objective(double lifts) {
        return (program.maximizes() ? -lifts : lifts) + program.objective().parts().constant();
    }

    /** An array over the lifted columns and rows, without the further ones. */
    double[] lowered(double[] values) {
        return DoubleStream.concat(
                        Arrays.stream(values, 0, program.columns().size()),
                        Arrays.stream(
                                values,
                                lifted.columns(),
                                lifted.columns() + program.lines().size()))
                .toArray();
    }

    /** The chance rows that have a weight in an array over the lifted columns and rows. */
    List<Map.Entry<Event, String>> weighted(double[] weights) {
        return IntStream.range(0, links.size())
                .filter(link -> weights[lifted.columns() + program.lines().size() + link] != 0)
                .mapToObj(links::get)
                .toList();
    }

    private double[] bounds(double[] written, int columns, double ofLimits, DoubleStream ofLinks) {
        int own = program.columns().size();
        return Stream.of(
                        Arrays.stream(written, 0, own),
                        DoubleStream.generate(() -> ofLimits).limit(columns - own),
                        Arrays.stream(written).skip(own),
                        ofLinks)
                .flatMapToDouble(part -> part)
                .toArray();
    }
}

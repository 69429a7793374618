package org.tervo.solver.program;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.math.convexity.Bend;
import org.tervo.math.convexity.Composition;
import org.tervo.math.convexity.Enclosure;
import org.tervo.translate.program.Event;
import org.tervo.translate.program.ExpandedProgram;

/**
 * Whether a program is proved convex over its variables' bounds, so that a local optimum is the
 * optimum.
 */
final class Convexity {
    private Convexity() {}

    static boolean isProved(ExpandedProgram program) {
        int[] roots =
                Stream.of(
                                IntStream.of(program.objective().node()),
                                program.lines().stream().mapToInt(line -> line.formula().node()),
                                program.events().stream()
                                        .flatMap(event -> event.rows().stream())
                                        .flatMapToInt(
                                                row ->
                                                        IntStream.concat(
                                                                IntStream.of(row.slack()),
                                                                row.loadings().values().stream()
                                                                        .mapToInt(
                                                                                Integer
                                                                                        ::intValue))))
                        .flatMapToInt(nodes -> nodes)
                        .toArray();
        Composition bends =
                new Composition(
                        program.graph(),
                        column ->
                                new Enclosure(
                                        program.columns().get(column).lower(),
                                        program.columns().get(column).upper()),
                        roots);
        Bend objective = bends.of(program.objective().node());
        return (program.maximizes() ? objective.concave() : objective.convex())
                && program.lines().stream()
                        .allMatch(
                                line ->
                                        (Double.isInfinite(line.upper())
                                                        || bends.of(line.formula().node()).convex())
                                                && (Double.isInfinite(line.lower())
                                                        || bends.of(line.formula().node())
                                                                .concave()))
                && program.events().stream()
                        .allMatch(
                                event ->
                                        event.rows().stream()
                                                .allMatch(row -> isConcave(row, event, bends)));
    }

    /**
     * By Prékopa's theorem where the loadings are constant, and by Kataoka's for one row that must
     * more often hold than fail.
     */
    private static boolean isConcave(Event.Row row, Event event, Composition bends) {
        return bends.of(row.slack()).concave()
                && row.loadings().values().stream()
                        .allMatch(
                                loading ->
                                        event.graph().isConstant(loading)
                                                || event.rows().size() == 1
                                                        && event.level() >= 0.5
                                                        && bends.of(loading).isAffine());
    }
}

package org.tervo.solver.econometric.estimate;

import java.util.List;
import java.util.stream.IntStream;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** Chooses the periods that equations are estimated over. */
record Samples(EquationSystem system, Frame frame, PeriodRange data) {
    /**
     * The sample given, else the longest stretch in which the data have all that the equation and its instruments read.
     */
    PeriodRange of(Specification equation) {
        return equation.sample().orElseGet(() -> data.longestWhere(period -> hasData(equation, period))
                .orElseThrow(() -> new RunFailure(
                        "In no period do the data have all"
                                + " that equation "
                                + equation.name()
                                + " and its instruments"
                                + " read. They lack "
                                + lacking(equation)
                                + ".",
                        equation.equation().element())));
    }

    /** The longest stretch that suits all. */
    PeriodRange common(List<Specification> equations) {
        PeriodRange all =
                equations.stream().flatMap(each -> each.sample().stream()).reduce(data, PeriodRange::span);
        return all.longestWhere(period -> equations.stream()
                        .allMatch(each ->
                                each.sample().map(own -> own.contains(period)).orElseGet(() -> hasData(each, period))))
                .orElseThrow(() -> new RunFailure(
                        "This method needs one sample for all equations, but theirs"
                                + " have no period in common: "
                                + Words.all(equations.stream()
                                        .map(each -> each.name() + " has " + of(each))
                                        .toList())
                                + ".",
                        equations.get(0).equation().element()));
    }

    PeriodView view(int period) {
        return new PeriodView(system, frame, period);
    }

    private boolean hasData(Specification equation, int period) {
        return missing(equation, period).findAny().isEmpty();
    }

    private String lacking(Specification equation) {
        int likeliest = Math.min(data.last(), data.first() + system.columns().longestLag());
        return Words.all(missing(equation, likeliest)
                .distinct()
                .mapToObj(system.columns()::nameOf)
                .toList());
    }

    private IntStream missing(Specification equation, int period) {
        return IntStream.concat(
                        IntStream.of(system.variablesOf(equation.number())),
                        IntStream.of(system.graph()
                                .variablesUnder(equation.instruments().stream()
                                        .mapToInt(node -> node)
                                        .toArray())))
                .filter(variable -> system.columns().columnOf(variable).role() != Column.Role.COEFFICIENT
                        && Double.isNaN(frame.cells()[
                                frame.base(period) + system.columns().slotOf(variable)]));
    }
}

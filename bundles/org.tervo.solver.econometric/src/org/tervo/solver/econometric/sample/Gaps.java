package org.tervo.solver.econometric.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.math.expression.Evaluation;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** Finds and names the empty cells that keep some formulas from having a value. */
public final class Gaps {
    /** Stands in for a coefficient that is still unknown. Unlike 0 or 1, it hides no operand. */
    private static final double ANY_COEFFICIENT = 0.5;

    private final EquationSystem system;
    private final Frame frame;
    private final int[] nodes;
    private final int[] series;

    public Gaps(EquationSystem system, Frame frame, int... nodes) {
        this.system = system;
        this.frame = frame;
        this.nodes = nodes;
        series = IntStream.of(system.graph().variablesUnder(nodes))
                .filter(variable -> !isCoefficient(variable))
                .toArray();
    }

    /** Whether the formulas read no empty cell in a period. One in a branch that does not apply is not read. */
    public boolean isComplete(int period) {
        if (missing(period).length == 0) {
            return true;
        }
        PeriodView view = new PeriodView(system, frame, period);
        Evaluation trial = new Evaluation(
                system.graph(), variable -> isCoefficient(variable) ? ANY_COEFFICIENT : view.value(variable), nodes);
        return IntStream.of(nodes).allMatch(node -> Double.isFinite(trial.value(node)));
    }

    /**
     * The periods of a range that a user asked for, less the incomplete ones between complete ones. Incomplete ends
     * stay, so that the run fails there and does not quietly take a shorter range.
     */
    public Observations within(PeriodRange range) {
        Optional<Observations> complete = Observations.where(range, this::isComplete);
        if (complete.isEmpty()) {
            return Observations.where(range, period -> true).orElseThrow();
        }
        PeriodRange inner = complete.get().span();
        return Observations.where(
                        range,
                        period -> !inner.contains(period) || complete.get().contains(period))
                .orElseThrow();
    }

    /** Names what is missing, for formulas that are complete in no period of the data. */
    public String lacking(PeriodRange data) {
        List<String> names = new ArrayList<>();
        int likeliest = Math.min(data.last(), data.first() + system.columns().longestLag());
        for (int variable : missing(likeliest)) {
            names.add(system.columns().nameOf(variable) + whyNotComputed(variable, likeliest));
        }
        return Words.all(names);
    }

    /** A warning, if the observations have gaps. The subject begins the sentence. */
    public Optional<String> warning(String subject, Observations observations) {
        int[] gaps = observations.gaps();
        Map<Integer, SortedSet<Integer>> emptyCells = new TreeMap<>();
        for (int period : gaps) {
            for (int variable : missing(period)) {
                emptyCells
                        .computeIfAbsent(system.columns().columnOf(variable).id(), unseen -> new TreeSet<>())
                        .add(period + system.columns().shiftOf(variable));
            }
        }
        if (emptyCells.isEmpty()) {
            return Optional.empty();
        }
        PeriodRange span = observations.span();
        List<String> reasons = new ArrayList<>();
        emptyCells.forEach((column, periods) ->
                reasons.add(system.columns().get(column) + " has no value in " + describe(span, periods)));
        return Optional.of(subject + " leaves out " + PeriodRange.describe(span.frequency(), gaps) + ", as "
                + Words.all(reasons) + ".");
    }

    static String describe(PeriodRange range, SortedSet<Integer> periods) {
        return PeriodRange.describe(
                range.frequency(), periods.stream().mapToInt(period -> period).toArray());
    }

    private String whyNotComputed(int variable, int period) {
        int column = system.columns().columnOf(variable).id();
        if (column >= system.size() || !system.equation(column).element().isIdentity()) {
            return "";
        }
        PeriodView view = new PeriodView(system, frame, period);
        List<String> inputs = new ArrayList<>();
        for (int input : system.variablesOf(column)) {
            if (input != column && Double.isNaN(view.value(input))) {
                inputs.add(system.columns().nameOf(input));
            }
        }
        return inputs.isEmpty() ? "" : " (whose identity lacks " + Words.all(inputs) + ")";
    }

    private int[] missing(int period) {
        PeriodView view = new PeriodView(system, frame, period);
        return IntStream.of(series)
                .filter(variable -> Double.isNaN(view.value(variable)))
                .toArray();
    }

    private boolean isCoefficient(int variable) {
        return system.columns().columnOf(variable).role() == Column.Role.COEFFICIENT;
    }
}

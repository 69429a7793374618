package org.tervo.solver.econometric.stacked;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.base.Numbers;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.math.ints.IntList;
import org.tervo.math.newton.DampedNewton;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** Explains why a stack was not solved, from the point at which the frame stands. */
public record StackFailures(EquationSystem system, Stack stack, Frame frame) {
    private static final int RESIDUALS_SHOWN = 3;
    private static final double NEGLIGIBLE_SHARE = 1e-8;

    /** Nothing where the outcome says no more than that no solution was found. */
    Optional<RunFailure> of(DampedNewton.Outcome outcome, DampedNewton newton) {
        if (outcome == DampedNewton.Outcome.SINGULAR) {
            return Optional.of(singular(newton.freeDirection()));
        }
        double[] residuals = residuals();
        synchronized (system.graph()) {
            return IntStream.range(0, residuals.length)
                    .filter(row -> !Double.isFinite(residuals[row]))
                    .mapToObj(
                            row ->
                                    new PeriodView(system, frame, stack.periodOf(row))
                                            .undefined(stack.equationOf(row)))
                    .findFirst();
        }
    }

    RunFailure unsolved(double reached) {
        double[] residuals = residuals();
        List<Integer> worst =
                IntStream.range(0, residuals.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> -Math.abs(residuals[row])))
                        .limit(RESIDUALS_SHOWN)
                        .toList();
        return new RunFailure(
                "No path over "
                        + stack.range()
                        + " was found; applied by degrees, the shock could be followed to "
                        + Numbers.rounded(100 * reached, 3)
                        + "% of its size. At the best point, "
                        + Words.all(
                                worst.stream()
                                        .map(
                                                row ->
                                                        "equation "
                                                                + system.equation(
                                                                                stack.equationOf(
                                                                                        row))
                                                                        .name()
                                                                + " is off by "
                                                                + Numbers.brief(
                                                                        Math.abs(residuals[row]))
                                                                + " in "
                                                                + stack.range()
                                                                        .label(stack.periodOf(row)))
                                        .toList())
                        + ".",
                system.equation(stack.equationOf(worst.get(0))).element());
    }

    /** Takes a direction in which the unknowns can move without effect. */
    public RunFailure singular(double[] direction) {
        double largest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        Map<Column, IntList> periods = new LinkedHashMap<>();
        IntStream.range(0, direction.length)
                .filter(unknown -> !(Math.abs(direction[unknown]) <= NEGLIGIBLE_SHARE * largest))
                .forEach(
                        unknown ->
                                periods.computeIfAbsent(
                                                stack.columnOf(unknown), unseen -> new IntList())
                                        .add(stack.periodOf(unknown)));
        return new RunFailure(
                "The equations do not determine "
                        + Words.all(
                                periods.entrySet().stream()
                                        .map(
                                                entry ->
                                                        entry.getKey()
                                                                + " in "
                                                                + PeriodRange.describe(
                                                                        stack.range().frequency(),
                                                                        entry.getValue().toArray()))
                                        .toList())
                        + " (the Jacobian is singular), so there is no path or there are many.",
                periods.keySet().iterator().next().symbol());
    }

    private double[] residuals() {
        double[] residuals = new double[stack.size()];
        IntStream.rangeClosed(stack.range().first(), stack.range().last())
                .forEach(period -> stack.residuals(frame, period, residuals));
        return residuals;
    }
}

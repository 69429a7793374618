package org.tervo.solver.econometric.stacked;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
import org.tervo.solver.econometric.system.EquationTerms;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;

/** Explains why a stack was not solved, from the point at which the frame stands. */
public record StackFailures(EquationSystem system, Stack stack, Frame frame) {
    private static final int RESIDUALS_SHOWN = 3;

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
                            row -> new PeriodView(system, frame, stack.periodOf(row)).undefined(stack.equationOf(row)))
                    .findFirst();
        }
    }

    RunFailure unsolved(double reached) {
        double[] residuals = residuals();
        double[] shares = sharesOfTerms(residuals);
        List<Integer> worst = IntStream.range(0, residuals.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -shares[row]))
                .limit(RESIDUALS_SHOWN)
                .toList();
        List<String> gaps = new ArrayList<>();
        for (int row : worst) {
            String name = system.equation(stack.equationOf(row)).name();
            String period = stack.range().label(stack.periodOf(row));
            gaps.add("equation " + name + " is off by " + Numbers.brief(Math.abs(residuals[row])) + " in " + period);
        }
        return new RunFailure(
                "No path over "
                        + stack.range()
                        + " was found; applied by degrees, the shock could be followed to "
                        + Numbers.rounded(100 * reached, 3)
                        + "% of its size. At the best point, "
                        + Words.all(gaps) + ".",
                system.equation(stack.equationOf(worst.get(0))).element());
    }

    /** Takes a direction in which the unknowns can move without effect, with exact zeros. */
    public RunFailure singular(double[] direction) {
        int first = 0;
        while (direction[first] == 0) {
            first++;
        }
        return new RunFailure(
                "The equations do not determine "
                        + moving(direction)
                        + " (the Jacobian is singular), so there is no path or there are many.",
                stack.columnOf(first).symbol());
    }

    /** "y in 2001..2003 and c in 2002". */
    private String moving(double[] direction) {
        Map<Column, IntList> periods = new LinkedHashMap<>();
        for (int unknown = 0; unknown < direction.length; unknown++) {
            if (direction[unknown] != 0) {
                periods.computeIfAbsent(stack.columnOf(unknown), unseen -> new IntList())
                        .add(stack.periodOf(unknown));
            }
        }
        List<String> parts = new ArrayList<>();
        periods.forEach((column, when) ->
                parts.add(column + " in " + PeriodRange.describe(stack.range().frequency(), when.toArray())));
        return Words.all(parts);
    }

    private double[] sharesOfTerms(double[] residuals) {
        double[] shares = new double[residuals.length];
        Map<Integer, EquationTerms> terms = new HashMap<>();
        for (int period = stack.range().first(); period <= stack.range().last(); period++) {
            PeriodView view = new PeriodView(system, frame, period);
            int row = stack.firstRow(period);
            for (int equation : stack.equations(period)) {
                if (residuals[row] != 0) {
                    EquationTerms own = terms.computeIfAbsent(equation, unseen -> new EquationTerms(view, equation));
                    shares[row] = Math.abs(residuals[row]) / own.moveTo(view).summed();
                }
                row++;
            }
        }
        return shares;
    }

    private double[] residuals() {
        double[] residuals = new double[stack.size()];
        IntStream.rangeClosed(stack.range().first(), stack.range().last())
                .forEach(period -> stack.residuals(frame, period, residuals));
        return residuals;
    }
}

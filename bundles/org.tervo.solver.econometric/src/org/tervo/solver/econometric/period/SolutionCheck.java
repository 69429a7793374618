package org.tervo.solver.econometric.period;

import org.tervo.base.Numbers;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.PeriodView;
import org.tervo.solver.econometric.system.Residuals;
import org.tervo.solver.econometric.system.SystemEquation;

/** Recomputes the equations at a solution, and lets it pass only if they hold. Not thread-safe. */
public final class SolutionCheck {
    private static final double STRICTEST = 1e-8;

    /** An iteration bounds the error in the variables; an equation may magnify it. */
    private static final double MAGNIFICATION = 100;

    private static final double ROUNDING = 1e-14;

    private final EquationSystem system;
    private final Residuals.Reading reading;
    private final Effort effort;
    private final double allowed;
    private double largest;

    public SolutionCheck(EquationSystem system, Controls controls, Effort effort) {
        this.system = system;
        this.effort = effort;
        reading = system.residuals().newReading();
        allowed = Math.max(STRICTEST, MAGNIFICATION * controls.tolerance());
    }

    /** The largest relative residual so far. */
    public double largest() {
        return largest;
    }

    /** Throws a {@link RunFailure} for the first of the equations that does not hold. */
    public void require(int[] equations, Frame frame, int period) {
        reading.evaluate(frame, period);
        for (int equation : equations) {
            double relative = reading.relative(equation);
            if (!(relative <= allowed)) {
                requireRounding(equation, new PeriodView(system, frame, period));
            }
            if (relative > largest) {
                largest = relative;
            }
            if (!reading.applies(equation)) {
                String name = system.equation(equation).name();
                effort.warn(
                        period,
                        "no branch of equation "
                                + name
                                + " applies, so "
                                + name
                                + " keeps its data");
            }
        }
    }

    /** Where large terms cancel, no point in floating-point numbers does better. */
    private void requireRounding(int number, PeriodView view) {
        SystemEquation equation = system.equation(number);
        double residual = reading.residual(number);
        synchronized (system.graph()) {
            if (!Double.isFinite(residual)) {
                throw view.undefined(number);
            }
            if (Math.abs(residual)
                    > ROUNDING
                            * view.evaluate(equation.residual()).magnitude(equation.residual())) {
                throw view.failure(
                        "the point found does not satisfy equation "
                                + equation.name()
                                + ": its left side is "
                                + Numbers.exact(reading.left(number))
                                + " and its right side "
                                + Numbers.exact(reading.left(number) - residual),
                        equation.element());
            }
        }
    }
}

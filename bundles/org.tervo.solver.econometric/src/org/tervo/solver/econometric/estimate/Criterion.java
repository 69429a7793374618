package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.tervo.optim.fitting.LocalFit;
import org.tervo.optim.fitting.Parameter;
import org.tervo.optim.fitting.Residuals;
import org.tervo.optim.leastsquares.Linearization;

/**
 * The sum of squares that an estimator minimises over the free coefficients.
 *
 * @param combination makes one set of residuals from those of the equations
 */
record Criterion(Problem problem, Function<List<Linearization>, Linearization> combination) implements Residuals {
    @Override
    public double sumOfSquares(double[] unknowns) {
        return linearized(unknowns).sumOfSquares();
    }

    @Override
    public Linearization linearized(double[] unknowns) {
        return combination.apply(problem.instrumented(unknowns));
    }

    /** Whether the residuals are linear in the coefficients once those of AR errors are given. */
    boolean isLinear() {
        BitSet linear = linearUnknowns();
        for (int unknown = 0; unknown < problem.coefficients().freeCount(); unknown++) {
            if (!linear.get(unknown) && !problem.isAutoregressive(unknown)) {
                return false;
            }
        }
        return true;
    }

    LocalFit localFit() {
        Coefficients coefficients = problem.coefficients();
        BitSet linear = linearUnknowns();
        double[][] sizes = problem.sizes();
        List<Parameter> parameters = new ArrayList<>();
        for (int unknown = 0; unknown < coefficients.freeCount(); unknown++) {
            parameters.add(new Parameter(
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    coefficients.start(unknown).orElse(problem.isAutoregressive(unknown) ? 0 : Double.NaN),
                    linear.get(unknown),
                    sizes[coefficients.freeIndex(unknown)]));
        }
        return new LocalFit(this, parameters, problem.formulas().hasKinks(), problem.mostIterations());
    }

    private BitSet linearUnknowns() {
        Coefficients coefficients = problem.coefficients();
        List<BitSet> moves = new ArrayList<>();
        for (int unknown = 0; unknown < coefficients.freeCount(); unknown++) {
            BitSet moved = new BitSet();
            if (!problem.isAutoregressive(unknown)) {
                for (int i = 0; i < coefficients.size(); i++) {
                    moved.set(i, coefficients.slopes().get(i, unknown) != 0);
                }
            }
            moves.add(moved);
        }
        return problem.formulas().linearAmong(moves);
    }
}

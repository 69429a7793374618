package org.tervo.math.newton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tervo.math.sparse.SparseLu;
import org.tervo.math.sparse.SparsePattern;

class HomotopyTest {
    /** Newton's method goes down an exponential one unit at a time. */
    @Test
    void reachesASolutionThatNewtonAloneDoesNot() {
        NonlinearSystem system = new NonlinearSystem() {
            private double x;

            @Override
            public void residuals(double[] point, double[] residuals) {
                x = point[0];
                residuals[0] = Math.exp(x) - 1;
            }

            @Override
            public void jacobian(double[] entries) {
                entries[0] = Math.exp(x);
            }
        };
        SparsePattern pattern = new SparsePattern(new int[] {0, 1}, new int[] {0});
        Function<NonlinearSystem, DampedNewton> newton = equations ->
                new DampedNewton(equations, pattern, new SparseLu(pattern, new int[] {0}, () -> {}), () -> {});
        assertEquals(
                DampedNewton.Outcome.TOO_MANY_ITERATIONS, newton.apply(system).solve(new double[] {15}, 1e-10, 12));
        double[] point = {15};
        assertTrue(new Homotopy(system, 1, newton).solve(point, 1e-10));
        assertEquals(0, point[0], 1e-12);
    }
}

package org.tervo.math.newton;

import java.util.Arrays;
import java.util.function.Function;

/**
 * For a start that is too far out for Newton's method: solves F(x) = (1 - s) F(start) while s goes from 0 to 1, each
 * solution being the next start. Where the start solved the system before a shock, this applies the shock by degrees.
 * Not thread-safe.
 */
public final class Homotopy implements NonlinearSystem {
    private static final double FIRST_STRIDE = 0.25;
    /**
     * A path that needs shorter strides has met a fold or a pole; at this length it could not end within the strides
     * allowed.
     */
    private static final double SHORTEST_STRIDE = 1e-4;

    private static final int MOST_STRIDES = 100;
    private static final int ITERATIONS_PER_STRIDE = 12;
    /** A point on the way is only the next start, and the next stride moves it by far more than this. */
    private static final double TOLERANCE_ON_THE_WAY = 1e-6;

    private final NonlinearSystem system;
    private final DampedNewton newton;
    private final double[] atStart;
    private double remaining;
    private double reached;
    private int strides;

    /** Takes the way to make a Newton solver for a system of the same pattern. */
    public Homotopy(NonlinearSystem system, int size, Function<NonlinearSystem, DampedNewton> newton) {
        this.system = system;
        atStart = new double[size];
        this.newton = newton.apply(this);
    }

    /** Overwrites the start with the furthest point reached, and returns whether that solves the system. */
    public boolean solve(double[] point, double tolerance) {
        system.residuals(point, atStart);
        reached = 0;
        strides = 0;
        double stride = Arrays.stream(atStart).allMatch(Double::isFinite) ? FIRST_STRIDE : 0;
        for (int tries = 0; reached < 1 && stride >= SHORTEST_STRIDE && tries < MOST_STRIDES; tries++) {
            double next = Math.min(1, reached + stride);
            remaining = 1 - next;
            double[] trial = point.clone();
            if (newton.solve(trial, next == 1 ? tolerance : TOLERANCE_ON_THE_WAY, ITERATIONS_PER_STRIDE)
                    == DampedNewton.Outcome.CONVERGED) {
                System.arraycopy(trial, 0, point, 0, point.length);
                reached = next;
                stride *= 2;
                strides++;
            } else {
                stride = (next - reached) / 3;
            }
        }
        return reached == 1;
    }

    /** The share of the way that the last solve covered. */
    public double reached() {
        return reached;
    }

    public int strides() {
        return strides;
    }

    @Override
    public void residuals(double[] point, double[] residuals) {
        system.residuals(point, residuals);
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] -= remaining * atStart[row];
        }
    }

    @Override
    public void jacobian(double[] entries) {
        system.jacobian(entries);
    }
}

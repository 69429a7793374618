package org.tervo.solver.econometric.period;

/**
 * How simultaneous blocks are solved.
 *
 * @param tolerance the relative error in each variable at which an iteration ends
 * @param damping the share of each Gauss-Seidel update that is taken
 */
public record Controls(Method method, double tolerance, int mostIterations, double damping) {
    /** A method for simultaneous blocks. */
    public enum Method {
        NEWTON,
        GAUSS_SEIDEL
    }
}

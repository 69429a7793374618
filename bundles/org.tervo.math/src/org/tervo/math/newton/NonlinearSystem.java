package org.tervo.math.newton;

/** As many equations as unknowns, with a sparse Jacobian. */
public interface NonlinearSystem {
    /** Overwrites the residuals; one that is not finite marks a point outside the domain. */
    void residuals(double[] point, double[] residuals);

    /** Overwrites the entries of the Jacobian at the point that {@link #residuals} saw last. */
    void jacobian(double[] entries);
}

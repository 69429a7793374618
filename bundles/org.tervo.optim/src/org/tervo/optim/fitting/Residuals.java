package org.tervo.optim.fitting;

import org.tervo.optim.leastsquares.Linearization;

/** Values that are not finite mark a point outside the domain. A call may throw to end the fit. */
public interface Residuals {
    /** Must not depend on the derivatives, since it serves to check them. */
    double sumOfSquares(double[] point);

    Linearization linearized(double[] point);
}

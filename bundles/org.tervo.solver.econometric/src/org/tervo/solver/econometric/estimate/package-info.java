/**
 * The task `estimate`. Every method minimises over residuals and their exact derivatives, so one code serves linear and
 * nonlinear equations.
 */
@NonNullByDefault
package org.tervo.solver.econometric.estimate;

import org.eclipse.jdt.annotation.NonNullByDefault;

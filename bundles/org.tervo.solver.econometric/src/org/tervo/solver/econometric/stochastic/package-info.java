/** The task `stochastic`. */
@NonNullByDefault
package org.tervo.solver.econometric.stochastic;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Chow's method: a feedback rule from a Riccati recursion on the linearised model. */
@NonNullByDefault
package org.tervo.solver.econometric.control.chow;

import org.eclipse.jdt.annotation.NonNullByDefault;

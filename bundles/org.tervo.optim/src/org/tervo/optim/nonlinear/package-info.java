/** Nonlinear programs, by the generalised reduced gradient method. */
@NonNullByDefault
package org.tervo.optim.nonlinear;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The task `multipliers`. */
@NonNullByDefault
package org.tervo.solver.econometric.multipliers;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Random disturbances of the equations, from their residuals or as given. */
@NonNullByDefault
package org.tervo.solver.econometric.shocks;

import org.eclipse.jdt.annotation.NonNullByDefault;

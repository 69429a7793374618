/** Prices uncertain returns under a utility function, after Dormány. */
@NonNullByDefault
package org.tervo.solver.risk;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The task {@code unit_root}. */
@NonNullByDefault
package org.tervo.solver.econometric.unitroot;

import org.eclipse.jdt.annotation.NonNullByDefault;

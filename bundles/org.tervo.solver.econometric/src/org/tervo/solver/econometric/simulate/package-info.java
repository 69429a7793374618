/** The task `simulate`, and what the tasks that build on a simulation share with it. */
@NonNullByDefault
package org.tervo.solver.econometric.simulate;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Checks models, runs them on the registered solvers and stores the results. Every front goes through here. */
@NonNullByDefault
package org.tervo.solver.run;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The task {@code convexity}, and the proof by which other tasks call an optimum global. */
@NonNullByDefault
package org.tervo.solver.program.convexity;

import org.eclipse.jdt.annotation.NonNullByDefault;

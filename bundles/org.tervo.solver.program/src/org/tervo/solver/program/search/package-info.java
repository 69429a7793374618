/** The task {@code search}: all local optima within the bounds. */
@NonNullByDefault
package org.tervo.solver.program.search;

import org.eclipse.jdt.annotation.NonNullByDefault;

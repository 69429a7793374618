/** How the result of {@code convexity} is shown. */
@NonNullByDefault
package org.tervo.solver.program.convexity.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

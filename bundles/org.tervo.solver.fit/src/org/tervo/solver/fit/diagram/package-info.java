/** How fit models look in the editor. */
@NonNullByDefault
package org.tervo.solver.fit.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;

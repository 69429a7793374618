/** How investments look in the editor. */
@NonNullByDefault
package org.tervo.solver.risk.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How programs look in the editor. */
@NonNullByDefault
package org.tervo.solver.program.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;

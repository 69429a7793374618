/** How allocations look in the editor. */
@NonNullByDefault
package org.tervo.solver.allocation.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;

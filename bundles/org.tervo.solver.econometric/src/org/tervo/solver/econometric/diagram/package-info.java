/** How econometric models look in the editor. */
@NonNullByDefault
package org.tervo.solver.econometric.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;

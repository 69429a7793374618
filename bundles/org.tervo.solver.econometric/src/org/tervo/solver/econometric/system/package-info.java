/** An econometric model as numbered series and graph nodes, which all its tasks share. */
@NonNullByDefault
package org.tervo.solver.econometric.system;

import org.eclipse.jdt.annotation.NonNullByDefault;

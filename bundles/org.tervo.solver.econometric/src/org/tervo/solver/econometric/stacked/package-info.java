/** All periods as one system: for models with leads, and for derivatives along a path. */
@NonNullByDefault
package org.tervo.solver.econometric.stacked;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Minimises programs that may have kinks, and gathers the evidence for the answer. */
@NonNullByDefault
package org.tervo.optim.piecewise;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Proofs of convexity and its relatives, over an expression graph and a box. */
@NonNullByDefault
package org.tervo.math.convexity;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Probabilities that normal variables lie in a polyhedron, with their gradients and error bounds. */
@NonNullByDefault
package org.tervo.math.normal;

import org.eclipse.jdt.annotation.NonNullByDefault;

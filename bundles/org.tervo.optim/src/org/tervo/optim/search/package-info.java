/** Global search in a box, which is scaled to the cube from -1 to 1. */
@NonNullByDefault
package org.tervo.optim.search;

import org.eclipse.jdt.annotation.NonNullByDefault;

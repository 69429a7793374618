/** Newton's method for sparse systems of nonlinear equations. */
@NonNullByDefault
package org.tervo.math.newton;

import org.eclipse.jdt.annotation.NonNullByDefault;

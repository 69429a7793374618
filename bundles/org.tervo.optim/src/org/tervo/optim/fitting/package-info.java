/** Nonlinear least squares that need no good start, and check their end by function values. */
@NonNullByDefault
package org.tervo.optim.fitting;

import org.eclipse.jdt.annotation.NonNullByDefault;

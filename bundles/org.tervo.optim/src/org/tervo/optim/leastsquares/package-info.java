/** Linear and nonlinear least squares, by orthogonal factorisation and never by normal equations. */
@NonNullByDefault
package org.tervo.optim.leastsquares;

import org.eclipse.jdt.annotation.NonNullByDefault;

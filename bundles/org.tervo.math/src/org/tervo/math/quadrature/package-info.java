/** Integrals in one variable. */
@NonNullByDefault
package org.tervo.math.quadrature;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Linear programs, by the bounded revised simplex method. */
@NonNullByDefault
package org.tervo.optim.linear;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Programs in which the logarithms of some probabilities, which are dear to evaluate, must reach their levels. */
@NonNullByDefault
package org.tervo.optim.chance;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How the result of {@code stochastic} is shown. */
@NonNullByDefault
package org.tervo.solver.econometric.stochastic.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

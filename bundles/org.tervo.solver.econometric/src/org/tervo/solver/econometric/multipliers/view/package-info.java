/** How the result of {@code multipliers} is shown. */
@NonNullByDefault
package org.tervo.solver.econometric.multipliers.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

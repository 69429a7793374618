/** How the result of {@code estimate} is shown. */
@NonNullByDefault
package org.tervo.solver.econometric.estimate.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

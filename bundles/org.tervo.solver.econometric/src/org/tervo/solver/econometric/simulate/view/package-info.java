/** How the result of {@code simulate} is shown, and what all results with a path share. */
@NonNullByDefault
package org.tervo.solver.econometric.simulate.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How the result of {@code fit} is shown. */
@NonNullByDefault
package org.tervo.solver.fit.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

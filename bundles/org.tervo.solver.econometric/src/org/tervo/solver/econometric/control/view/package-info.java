/** How the result of {@code control} is shown. */
@NonNullByDefault
package org.tervo.solver.econometric.control.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How the result of {@code allocate} is shown. */
@NonNullByDefault
package org.tervo.solver.allocation.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

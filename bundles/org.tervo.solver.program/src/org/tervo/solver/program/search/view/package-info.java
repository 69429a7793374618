/** How the result of {@code search} is shown. */
@NonNullByDefault
package org.tervo.solver.program.search.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

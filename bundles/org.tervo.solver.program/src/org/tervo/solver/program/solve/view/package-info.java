/** How the result of {@code solve} is shown, and what all solved programs share. */
@NonNullByDefault
package org.tervo.solver.program.solve.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How the result of {@code unit_root} is shown. */
@NonNullByDefault
package org.tervo.solver.econometric.unitroot.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How the result of {@code assess} is shown. */
@NonNullByDefault
package org.tervo.solver.risk.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

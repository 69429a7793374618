/** What a solver bundle implements, and what it is handed. */
@NonNullByDefault
package org.tervo.solver;

import org.eclipse.jdt.annotation.NonNullByDefault;

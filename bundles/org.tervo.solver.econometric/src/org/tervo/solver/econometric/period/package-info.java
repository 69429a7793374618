/** Solves a model in one period: equations matched to variables, ordered into blocks, solved and checked. */
@NonNullByDefault
package org.tervo.solver.econometric.period;

import org.eclipse.jdt.annotation.NonNullByDefault;

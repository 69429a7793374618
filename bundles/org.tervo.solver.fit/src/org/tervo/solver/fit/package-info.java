/** Fits formulas to the rows of a table by least squares. */
@NonNullByDefault
package org.tervo.solver.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;

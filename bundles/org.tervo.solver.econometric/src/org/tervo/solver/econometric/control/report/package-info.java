/** Checks the path that a method ended at, and makes the result. */
@NonNullByDefault
package org.tervo.solver.econometric.control.report;

import org.eclipse.jdt.annotation.NonNullByDefault;

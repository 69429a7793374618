/** The task {@code solve}, for linear and nonlinear programs. */
@NonNullByDefault
package org.tervo.solver.program;

import org.eclipse.jdt.annotation.NonNullByDefault;

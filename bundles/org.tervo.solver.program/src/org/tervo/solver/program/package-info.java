/** The tasks on programs. Each has a package of its own, and {@code common} holds what they share. */
@NonNullByDefault
package org.tervo.solver.program;

import org.eclipse.jdt.annotation.NonNullByDefault;

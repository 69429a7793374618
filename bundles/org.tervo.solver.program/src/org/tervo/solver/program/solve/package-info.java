/** The task {@code solve}: it picks a method, and checks what the simplex method or GRG finds. */
@NonNullByDefault
package org.tervo.solver.program.solve;

import org.eclipse.jdt.annotation.NonNullByDefault;

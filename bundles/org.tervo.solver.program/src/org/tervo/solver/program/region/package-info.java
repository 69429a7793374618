/** The picture of a program in two variables. */
@NonNullByDefault
package org.tervo.solver.program.region;

import org.eclipse.jdt.annotation.NonNullByDefault;

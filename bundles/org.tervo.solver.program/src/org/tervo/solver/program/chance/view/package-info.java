/** How the results of programs with chance blocks are shown. */
@NonNullByDefault
package org.tervo.solver.program.chance.view;

import org.eclipse.jdt.annotation.NonNullByDefault;

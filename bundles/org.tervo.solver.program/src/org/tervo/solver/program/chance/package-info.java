/** Chance blocks: the task {@code probability}, and the method by which {@code solve} keeps them. */
@NonNullByDefault
package org.tervo.solver.program.chance;

import org.eclipse.jdt.annotation.NonNullByDefault;

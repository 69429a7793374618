/** The task {@code control}: the path of some instruments that minimises a loss. */
@NonNullByDefault
package org.tervo.solver.econometric.control;

import org.eclipse.jdt.annotation.NonNullByDefault;

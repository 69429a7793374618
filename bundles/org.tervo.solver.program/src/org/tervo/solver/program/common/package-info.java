/** What the tasks on programs share: their options, the check of a point, and the result as it is put together. */
@NonNullByDefault
package org.tervo.solver.program.common;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Divides a joint cost or income among members. */
@NonNullByDefault
package org.tervo.solver.allocation;

import org.eclipse.jdt.annotation.NonNullByDefault;

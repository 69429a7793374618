/** A control problem apart from any method: the policy, its periods, its loss and the path that it starts from. */
@NonNullByDefault
package org.tervo.solver.econometric.control.problem;

import org.eclipse.jdt.annotation.NonNullByDefault;

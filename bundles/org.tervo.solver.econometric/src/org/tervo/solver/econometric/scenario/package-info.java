/** Applies a scenario's steps to a copy of the data. */
@NonNullByDefault
package org.tervo.solver.econometric.scenario;

import org.eclipse.jdt.annotation.NonNullByDefault;

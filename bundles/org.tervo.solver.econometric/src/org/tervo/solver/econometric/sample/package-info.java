/** What estimations and tests observe: the data, the series that identities add, and the complete periods. */
@NonNullByDefault
package org.tervo.solver.econometric.sample;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** What the store of results needs to know of each class of result. */
@NonNullByDefault
package org.tervo.solver.stored;

import org.eclipse.jdt.annotation.NonNullByDefault;

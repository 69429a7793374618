/** Collections of ints without boxing, for the graphs of large models. */
@NonNullByDefault
package org.tervo.math.ints;

import org.eclipse.jdt.annotation.NonNullByDefault;

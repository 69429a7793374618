/** Summaries of samples. */
@NonNullByDefault
package org.tervo.math.statistics;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Lets the deprecated table classes reach the code that has moved to the subjects. */
@NonNullByDefault
package org.tervo.report.moved;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** What the pattern of a system of equations tells: which equation determines which variable, and in what order. */
@NonNullByDefault
package org.tervo.math.structure;

import org.eclipse.jdt.annotation.NonNullByDefault;

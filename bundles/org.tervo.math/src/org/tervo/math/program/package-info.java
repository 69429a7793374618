/**
 * Straight-line programs cut from the expression graph: interpreted at first, compiled to bytecode once they prove hot.
 */
@NonNullByDefault
package org.tervo.math.program;

import org.eclipse.jdt.annotation.NonNullByDefault;

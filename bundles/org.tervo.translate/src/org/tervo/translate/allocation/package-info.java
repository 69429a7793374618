/** Allocation problems, written out. */
@NonNullByDefault
package org.tervo.translate.allocation;

import org.eclipse.jdt.annotation.NonNullByDefault;

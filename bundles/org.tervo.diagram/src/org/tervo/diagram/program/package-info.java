/** How programs look. */
@NonNullByDefault
package org.tervo.diagram.program;

import org.eclipse.jdt.annotation.NonNullByDefault;

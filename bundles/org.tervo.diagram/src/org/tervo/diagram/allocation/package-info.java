/** How allocation problems look. */
@NonNullByDefault
package org.tervo.diagram.allocation;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** How investment problems look. */
@NonNullByDefault
package org.tervo.diagram.investment;

import org.eclipse.jdt.annotation.NonNullByDefault;

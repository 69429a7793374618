/** How fits look. */
@NonNullByDefault
package org.tervo.diagram.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;

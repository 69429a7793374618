/** The one painter for the screen, SVG and PNG. */
@NonNullByDefault
package org.tervo.diagram.paint;

import org.eclipse.jdt.annotation.NonNullByDefault;

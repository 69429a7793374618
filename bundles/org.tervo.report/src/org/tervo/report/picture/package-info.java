/** Charts and other pictures, drawn with Java2D for the screen, SVG and PNG alike. */
@NonNullByDefault
package org.tervo.report.picture;

import org.eclipse.jdt.annotation.NonNullByDefault;

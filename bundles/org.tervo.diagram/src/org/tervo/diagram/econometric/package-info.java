/** How econometric models look. */
@NonNullByDefault
package org.tervo.diagram.econometric;

import org.eclipse.jdt.annotation.NonNullByDefault;

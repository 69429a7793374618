/** Brings the result views to the layers below this bundle. */
@NonNullByDefault
package org.tervo.diagram.lookup;

import org.eclipse.jdt.annotation.NonNullByDefault;

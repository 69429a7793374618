/** What a diagram shows, apart from where: nodes, links, and the part of them that is in view. */
@NonNullByDefault
package org.tervo.diagram.scene;

import org.eclipse.jdt.annotation.NonNullByDefault;

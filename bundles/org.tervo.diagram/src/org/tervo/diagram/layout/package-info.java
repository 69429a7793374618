/** Gives the nodes of a scene their places and its links their curves. */
@NonNullByDefault
package org.tervo.diagram.layout;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** What a kind of model contributes to the IDE, and the diagram of a model as a whole. */
@NonNullByDefault
package org.tervo.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;

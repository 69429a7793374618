/** The Diagram page, which edits the model by gestures. */
@NonNullByDefault
package org.tervo.ui.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The views around the editor. */
@NonNullByDefault
package org.tervo.ui.views;

import org.eclipse.jdt.annotation.NonNullByDefault;

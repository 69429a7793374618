/** Small pieces that all pages and views use. */
@NonNullByDefault
package org.tervo.ui.widgets;

import org.eclipse.jdt.annotation.NonNullByDefault;

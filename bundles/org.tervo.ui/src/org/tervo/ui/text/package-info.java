/** The Text page. */
@NonNullByDefault
package org.tervo.ui.text;

import org.eclipse.jdt.annotation.NonNullByDefault;

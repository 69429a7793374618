/** The welcome page and its gallery of examples. */
@NonNullByDefault
package org.tervo.ui.welcome;

import org.eclipse.jdt.annotation.NonNullByDefault;

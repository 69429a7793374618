/** New projects, new models and imports. */
@NonNullByDefault
package org.tervo.ui.wizards;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** What the importers share. */
@NonNullByDefault
package org.tervo.formats;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** What the importers of programs share. */
@NonNullByDefault
package org.tervo.formats.program;

import org.eclipse.jdt.annotation.NonNullByDefault;

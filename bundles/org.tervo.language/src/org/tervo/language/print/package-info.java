/** Writes model objects as text that parses back to the same objects. */
@NonNullByDefault
package org.tervo.language.print;

import org.eclipse.jdt.annotation.NonNullByDefault;

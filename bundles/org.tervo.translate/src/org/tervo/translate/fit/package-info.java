/** Fits, written out. */
@NonNullByDefault
package org.tervo.translate.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;

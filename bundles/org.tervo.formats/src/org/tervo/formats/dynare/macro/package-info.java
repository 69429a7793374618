/** Dynare's macro language. It only makes text, and can run nothing. */
@NonNullByDefault
package org.tervo.formats.dynare.macro;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Reads the deterministic part of Dynare's `.mod` language. */
@NonNullByDefault
package org.tervo.formats.dynare;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Sparse square matrices: a fill-reducing order and an LU factorisation that reuses it. */
@NonNullByDefault
package org.tervo.math.sparse;

import org.eclipse.jdt.annotation.NonNullByDefault;

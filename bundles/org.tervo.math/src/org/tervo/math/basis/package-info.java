/** The LU factors of a basis: some columns of a sparse matrix, which are replaced one at a time. */
@NonNullByDefault
package org.tervo.math.basis;

import org.eclipse.jdt.annotation.NonNullByDefault;

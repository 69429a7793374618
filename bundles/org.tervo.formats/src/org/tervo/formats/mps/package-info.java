/** The MPS format of linear programs. */
@NonNullByDefault
package org.tervo.formats.mps;

import org.eclipse.jdt.annotation.NonNullByDefault;

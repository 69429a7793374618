/** The Table and Results pages. */
@NonNullByDefault
package org.tervo.ui.table;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Reads the sheets of workbooks as text. */
@NonNullByDefault
package org.tervo.data.sheets;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Periods, and tables and time series read from text files and workbooks. */
@NonNullByDefault
package org.tervo.data;

import org.eclipse.jdt.annotation.NonNullByDefault;

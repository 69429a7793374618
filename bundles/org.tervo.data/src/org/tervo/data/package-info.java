/** Periods, and tables and time series read from CSV files. */
@NonNullByDefault
package org.tervo.data;

import org.eclipse.jdt.annotation.NonNullByDefault;

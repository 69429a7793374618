/** Reads periods and dates as tables spell them. */
@NonNullByDefault
package org.tervo.data.calendar;

import org.eclipse.jdt.annotation.NonNullByDefault;

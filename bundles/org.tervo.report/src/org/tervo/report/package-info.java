/** Results as tables, JSON, CSV and workbooks. It needs no display. */
@NonNullByDefault
package org.tervo.report;

import org.eclipse.jdt.annotation.NonNullByDefault;

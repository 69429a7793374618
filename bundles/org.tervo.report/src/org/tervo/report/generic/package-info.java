/** Shows a result from its EMF features alone. */
@NonNullByDefault
package org.tervo.report.generic;

import org.eclipse.jdt.annotation.NonNullByDefault;

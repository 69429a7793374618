/** Tables and fields of the parts that results of several subjects have. */
@NonNullByDefault
package org.tervo.report.parts;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The writer that a result view puts its JSON fields on. */
@NonNullByDefault
package org.tervo.report.json;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The headless build of a project's folder, and its reports. */
@NonNullByDefault
package org.tervo.build;

import org.eclipse.jdt.annotation.NonNullByDefault;

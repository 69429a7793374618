/** Tervo projects in the Eclipse workspace, and the builder that keeps their problems current. */
@NonNullByDefault
package org.tervo.workspace;

import org.eclipse.jdt.annotation.NonNullByDefault;

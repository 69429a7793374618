/** The `tervo` command. */
@NonNullByDefault
package org.tervo.cli;

import org.eclipse.jdt.annotation.NonNullByDefault;

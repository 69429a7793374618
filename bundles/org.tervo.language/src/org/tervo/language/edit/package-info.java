/** Turns what a user does in an editor into the smallest change of the text, so that comments and spacing survive. */
@NonNullByDefault
package org.tervo.language.edit;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Tokens and the parser that turns `.tervo` text into model objects, going on after each fault. */
@NonNullByDefault
package org.tervo.language.syntax;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Reads a model with its imports and data, links its names and checks it. */
@NonNullByDefault
package org.tervo.language;

import org.eclipse.jdt.annotation.NonNullByDefault;

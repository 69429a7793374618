/** How large a model's quantities are, so that no threshold depends on their units. */
@NonNullByDefault
package org.tervo.math.size;

import org.eclipse.jdt.annotation.NonNullByDefault;

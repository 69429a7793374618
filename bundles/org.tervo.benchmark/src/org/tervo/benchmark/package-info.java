/** Times the built product from outside, as a user's script would call it. */
@NonNullByDefault
package org.tervo.benchmark;

import org.eclipse.jdt.annotation.NonNullByDefault;

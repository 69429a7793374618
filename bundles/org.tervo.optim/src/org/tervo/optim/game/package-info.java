/** Cooperative games: the Shapley value, the nucleolus and the core. */
@NonNullByDefault
package org.tervo.optim.game;

import org.eclipse.jdt.annotation.NonNullByDefault;

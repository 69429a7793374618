/** A solver that is no part of the product, for the guide to writing one. */
@NonNullByDefault
package org.tervo.sample;

import org.eclipse.jdt.annotation.NonNullByDefault;

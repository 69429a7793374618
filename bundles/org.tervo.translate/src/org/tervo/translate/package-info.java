/**
 * Turns a linked model into numbers and graph nodes: sets evaluated, indices expanded, named expressions put in place.
 */
@NonNullByDefault
package org.tervo.translate;

import org.eclipse.jdt.annotation.NonNullByDefault;

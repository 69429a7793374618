/** One graph for all expressions of a model, with exact derivatives and the means to explain a failed evaluation. */
@NonNullByDefault
package org.tervo.math.expression;

import org.eclipse.jdt.annotation.NonNullByDefault;

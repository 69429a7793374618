/** One small class for each rule that a linked model must meet. */
@NonNullByDefault
package org.tervo.language.validation;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** The tests that every solver inherits: right answers in any units, order and from any start. */
@NonNullByDefault
package org.tervo.contract;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Source texts, diagnostics that point into them, the wording of messages, and safe writing of files. */
@NonNullByDefault
package org.tervo.base;

import org.eclipse.jdt.annotation.NonNullByDefault;

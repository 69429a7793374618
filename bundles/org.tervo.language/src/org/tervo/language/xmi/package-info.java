/** XMI files that carry a version and never lead the reader to another file or address. */
@NonNullByDefault
package org.tervo.language.xmi;

import org.eclipse.jdt.annotation.NonNullByDefault;

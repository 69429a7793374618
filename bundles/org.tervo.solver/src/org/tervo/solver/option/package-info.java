/** Options as data. One declaration serves validation, help, completion and forms. */
@NonNullByDefault
package org.tervo.solver.option;

import org.eclipse.jdt.annotation.NonNullByDefault;

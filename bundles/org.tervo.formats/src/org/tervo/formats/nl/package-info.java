/** AMPL's .nl format of nonlinear programs, in its text form. */
@NonNullByDefault
package org.tervo.formats.nl;

import org.eclipse.jdt.annotation.NonNullByDefault;

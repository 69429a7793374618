/** Reads MDL, the model language of the R package bimets. */
@NonNullByDefault
package org.tervo.formats.mdl;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** Programs written out: one number for each variable and each constraint. */
@NonNullByDefault
package org.tervo.translate.program;

import org.eclipse.jdt.annotation.NonNullByDefault;

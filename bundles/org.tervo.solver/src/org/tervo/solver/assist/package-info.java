/**
 * What an editor needs beyond the language: gestures checked as a run would be, and completion that knows the solvers.
 */
@NonNullByDefault
package org.tervo.solver.assist;

import org.eclipse.jdt.annotation.NonNullByDefault;

/** A control problem as one nonlinear program for GRG, with derivatives and factors that go period by period. */
@NonNullByDefault
package org.tervo.solver.econometric.control.grg;

import org.eclipse.jdt.annotation.NonNullByDefault;

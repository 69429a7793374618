package org.tervo.optim.piecewise;

import java.util.Optional;
import org.tervo.optim.nonlinear.BasisFactors;
import org.tervo.optim.nonlinear.Grg;
import org.tervo.optim.nonlinear.NonlinearProgram;

/** A program as its owner can compute it best, and as formulas in which kinks can be rewritten. */
public interface Formulation {
    NonlinearProgram functions();

    /** With the same columns and rows as {@link #functions}. It may be slow to make. */
    GraphFormulas formulas();

    /** Whether the objective or an inequality may hold a convex use of abs, min or max. */
    boolean mayHaveConvexKinks();

    /**
     * Whether a kink that the columns move is at its tie, or a condition at its border. Those in rows without a price
     * may be left out.
     */
    boolean isAtKink(Grg.Solution solution);

    /** Whether the columns move the argument of a floor, a ceil, a round or a sign. */
    default boolean hasSteps() {
        if (!functions().hasKinks()) {
            return false;
        }
        GraphFormulas formulas = formulas();
        return Kinks.steps(formulas.graph(), column -> true, formulas.roots()).length > 0;
    }

    /** A way to factor the bases of the program with further columns and rows after its own. */
    default Optional<BasisFactors> structureOf(NonlinearProgram extended) {
        return Optional.empty();
    }
}

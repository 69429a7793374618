package org.tervo.translate;

import org.eclipse.emf.ecore.EObject;
import org.tervo.base.InputException;
import org.tervo.language.Places;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Expectation;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Reference;

/** Checks what is written as a condition. */
public final class Conditions {
    /** The share of their terms by which two sides may differ and still count as equal. */
    private static final double ROUNDING = 1e-9;

    /** The share of a written bound that rounding may take, so that a stated tolerance stands. */
    private static final double SHARE_OF_BOUND = 1e-3;

    private Conditions() {}

    /**
     * Whether a difference between an expectation's sides can be put down to rounding.
     *
     * @param size that of the terms that make up the sides
     * @param bound the side that is a constant; 0 if none is
     */
    public static boolean isRounding(double difference, double size, double bound) {
        return Double.isFinite(size)
                && Math.abs(difference) <= ROUNDING * size
                && (bound == 0 || Math.abs(difference) <= SHARE_OF_BOUND * Math.abs(bound));
    }

    /** For two constants. Whole numbers, such as the members of a set, have not been rounded. */
    static boolean agree(double left, double right, double size) {
        boolean whole = left == Math.rint(left) && right == Math.rint(right);
        return !whole && isRounding(left - right, size, Math.min(Math.abs(left), Math.abs(right)));
    }

    /** A bare number would pass whenever it is not 0, which nobody means. */
    public static Expression of(Expectation expectation) {
        Expression written = expectation.getCondition();
        boolean named = written instanceof Reference reference && reference.getTarget() instanceof Definition;
        if (Precedence.of(written).compareTo(Precedence.COMPARISON) > 0 && !named) {
            throw new InputException(Places.of(written), "An expectation is a condition, such as y > 0.");
        }
        return written;
    }

    /** Whether a name that nothing declares is an expectation's word for the objective. */
    public static boolean namesObjective(Reference use) {
        return use.getName().equals("objective") && isInExpectation(use);
    }

    public static boolean isInExpectation(EObject element) {
        return element instanceof Expectation || element.eContainer() != null && isInExpectation(element.eContainer());
    }
}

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
    private Conditions() {}

    /** A bare number would pass whenever it is not 0, which nobody means. */
    public static Expression of(Expectation expectation) {
        Expression written = expectation.getCondition();
        boolean named =
                written instanceof Reference reference
                        && reference.getTarget() instanceof Definition;
        if (Precedence.of(written).compareTo(Precedence.COMPARISON) > 0 && !named) {
            throw new InputException(
                    Places.of(written), "An expectation is a condition, such as y > 0.");
        }
        return written;
    }

    /** Whether a name that nothing declares is an expectation's word for the objective. */
    public static boolean namesObjective(Reference use) {
        return use.getName().equals("objective") && isInExpectation(use);
    }

    public static boolean isInExpectation(EObject element) {
        return element instanceof Expectation
                || element.eContainer() != null && isInExpectation(element.eContainer());
    }
}

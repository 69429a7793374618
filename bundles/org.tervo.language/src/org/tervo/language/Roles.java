package org.tervo.language;

import java.util.List;
import java.util.Locale;
import org.tervo.base.Words;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Index;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.econometric.Equation;
import org.tervo.model.econometric.Variable;
import org.tervo.model.program.Chance;
import org.tervo.model.program.Decision;
import org.tervo.model.program.Goal;
import org.tervo.model.program.RandomVariable;
import org.tervo.model.program.Row;

/** What declarations are called in messages. */
public final class Roles {
    private Roles() {}

    /** Without its article. */
    public static String bare(Declaration declaration) {
        return of(declaration).replaceFirst("^an? ", "");
    }

    /** With its article, as in "an endogenous variable". */
    public static String of(Declaration declaration) {
        if (declaration instanceof Variable) {
            return declaration instanceof Equation
                    ? "an endogenous variable"
                    : "an exogenous variable";
        }
        if (declaration instanceof Decision) {
            return "a variable";
        }
        if (declaration instanceof RandomVariable) {
            return "a random variable";
        }
        if (declaration instanceof Row) {
            return declaration instanceof Goal
                    ? "an objective"
                    : declaration instanceof Chance ? "a chance block" : "a constraint";
        }
        if (declaration instanceof Definition) {
            return "a named expression";
        }
        if (declaration instanceof Index) {
            return "an index";
        }
        return declaration instanceof SetDeclaration
                ? "a set"
                : "a " + declaration.eClass().getName().toLowerCase(Locale.ROOT);
    }

    /** Refuses variables that may take only some values. */
    public static String notContinuous(List<String> names) {
        return "The "
                + Words.named("variable", names)
                + (names.size() == 1 ? " is" : " are")
                + " integer or otherwise discrete. Tervo solves continuous programs only, and"
                + " relaxes nothing unasked.";
    }
}

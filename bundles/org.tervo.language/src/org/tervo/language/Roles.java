package org.tervo.language;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tervo.base.Words;
import org.tervo.model.allocation.JointFunction;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Index;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.econometric.Equation;
import org.tervo.model.econometric.Variable;
import org.tervo.model.fit.DataColumn;
import org.tervo.model.fit.Observation;
import org.tervo.model.program.Chance;
import org.tervo.model.program.Decision;
import org.tervo.model.program.Goal;
import org.tervo.model.program.RandomVariable;
import org.tervo.model.program.Requirement;

/** What declarations are called in messages. */
public final class Roles {
    /** A type comes before its supertypes. Any other is called as its class is. */
    private static final List<Map.Entry<Class<?>, String>> NAMES = List.of(
            Map.entry(Equation.class, "an endogenous variable"),
            Map.entry(Variable.class, "an exogenous variable"),
            Map.entry(Decision.class, "a variable"),
            Map.entry(RandomVariable.class, "a random variable"),
            Map.entry(Goal.class, "an objective"),
            Map.entry(Chance.class, "a chance block"),
            Map.entry(Requirement.class, "a constraint"),
            Map.entry(Definition.class, "a named expression"),
            Map.entry(Index.class, "an index"),
            Map.entry(SetDeclaration.class, "a set"),
            Map.entry(Participant.class, "a member"),
            Map.entry(JointFunction.class, "a joint function"),
            Map.entry(Observation.class, "an observation"),
            Map.entry(DataColumn.class, "a column of the data"));

    private Roles() {}

    /** Without its article. */
    public static String bare(Declaration declaration) {
        return of(declaration).replaceFirst("^an? ", "");
    }

    /** With its article, as in "an endogenous variable". */
    public static String of(Declaration declaration) {
        return NAMES.stream()
                .filter(entry -> entry.getKey().isInstance(declaration))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> "a " + declaration.eClass().getName().toLowerCase(Locale.ROOT));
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

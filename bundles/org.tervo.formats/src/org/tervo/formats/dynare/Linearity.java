package org.tervo.formats.dynare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Precedence;
import org.tervo.model.core.Call;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Function;
import org.tervo.model.core.Negation;
import org.tervo.model.core.Operation;
import org.tervo.model.core.Operator;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.Branch;
import org.tervo.model.econometric.Equation;

/** Finds an equation that Dynare's linear solver would replace by its tangent. */
final class Linearity {
    private static final int CONSTANT = 0;
    private static final int LINEAR = 1;
    private static final int NONLINEAR = 2;

    private final ModNames names;
    private final Map<String, Integer> ofLocals = new HashMap<>();

    Linearity(ModNames names) {
        this.names = names;
    }

    /** Takes the locals followed by the equations. */
    Optional<Equation> firstNonlinear(List<Statement> model) {
        for (Statement statement : model) {
            if (statement instanceof Definition local) {
                ofLocals.put(local.getName(), degree(local.getValue()));
            } else if (statement instanceof Equation equation) {
                Branch dynamic =
                        equation.getBranches().get(equation.getBranches().size() - 1);
                if (Math.max(degree(dynamic.getLeft()), degree(dynamic.getRight())) > LINEAR) {
                    return Optional.of(equation);
                }
            }
        }
        return Optional.empty();
    }

    private int degree(EObject part) {
        if (part instanceof Reference use) {
            return ofLocals.getOrDefault(use.getName(), names.isVariable(use.getName()) ? LINEAR : CONSTANT);
        }
        if (part instanceof Call call && call.getFunction() == Function.IF) {
            // Only a steady_state operator and a flat end make one, and the last argument is the
            // usual case.
            boolean steady = Expressions.bareName(call.getArguments().get(2))
                    .filter(names.steadyValues()::containsValue)
                    .isPresent();
            return steady ? CONSTANT : LINEAR;
        }
        if (part instanceof Operation chain && Precedence.of(chain) == Precedence.PRODUCT) {
            int degree = degree(chain.getOperands().get(0));
            for (int i = 0; i < chain.getOperators().size(); i++) {
                int factor = degree(chain.getOperands().get(i + 1));
                degree += chain.getOperators().get(i) == Operator.DIVIDE ? NONLINEAR * factor : factor;
            }
            return Math.min(degree, NONLINEAR);
        }
        int highest = CONSTANT;
        for (EObject inner : Expressions.children(part)) {
            highest = Math.max(highest, degree(inner));
        }
        return highest == CONSTANT || keepsLinear(part) ? highest : NONLINEAR;
    }

    private static boolean keepsLinear(EObject part) {
        return part instanceof Shift
                || part instanceof Negation
                || part instanceof Call call && call.getFunction() == Function.DIFF
                || part instanceof Operation chain && Precedence.of(chain) == Precedence.SUM;
    }
}

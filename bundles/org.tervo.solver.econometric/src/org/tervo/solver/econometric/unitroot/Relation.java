package org.tervo.solver.econometric.unitroot;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.tervo.math.expression.Gradient;
import org.tervo.math.ints.IntList;
import org.tervo.model.results.Estimate;
import org.tervo.solver.econometric.sample.IdentitySeries;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EarlierEstimates;
import org.tervo.solver.econometric.system.EquationSystem;

/**
 * What has been estimated in a tested formula. Least squares make a residual look as stationary as they can, so its
 * test is Engle and Granger's, with critical values that depend on this.
 *
 * @param variables 1, and one more for each estimated coefficient of a series
 * @param hasTrend whether a coefficient of time has been estimated
 */
record Relation(int variables, boolean hasTrend) {
    /** Looks into the identities that the formula reads, too. */
    static Relation of(EquationSystem system, int node, EarlierEstimates estimates) {
        IntList formulas = new IntList();
        formulas.add(node);
        IdentitySeries.under(system, node).stream()
                .forEach(each -> formulas.add(system.equation(each).residual()));
        Set<Integer> slopes = new HashSet<>();
        boolean hasTrend = false;
        for (int formula : formulas.toArray()) {
            Gradient gradient = new Gradient(system.graph(), formula, variable -> isFree(variable, estimates));
            for (int i = 0; i < gradient.size(); i++) {
                Set<Column.Role> roles = rolesUnder(system, gradient.derivative(i));
                if (roles.contains(Column.Role.ENDOGENOUS) || roles.contains(Column.Role.EXOGENOUS)) {
                    slopes.add(gradient.variable(i));
                } else {
                    hasTrend |= roles.contains(Column.Role.TIME);
                }
            }
        }
        return new Relation(1 + slopes.size(), hasTrend);
    }

    /** A coefficient that restrictions fix has no standard error. */
    private static boolean isFree(int variable, EarlierEstimates estimates) {
        Estimate estimate = estimates.byColumn().get(variable);
        return estimate != null && estimate.getStandardError() > 0;
    }

    private static Set<Column.Role> rolesUnder(EquationSystem system, int node) {
        Set<Column.Role> roles = EnumSet.noneOf(Column.Role.class);
        for (int variable : system.graph().variablesUnder(node)) {
            roles.add(system.columns().columnOf(variable).role());
        }
        return roles;
    }
}

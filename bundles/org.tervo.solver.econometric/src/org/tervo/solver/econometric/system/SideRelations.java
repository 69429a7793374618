package org.tervo.solver.econometric.system;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Equations that serve estimation alone, as the long-run relation {@code equation long_run: c = a + b*y} does beside
 * the equation of c. Such a one has coefficients to estimate, no equation reads its label, and its left side holds a
 * variable that has another equation. A simulation that kept it would be overdetermined.
 *
 * @param regime all other equations, as they are written
 */
public record SideRelations(Regime regime) {
    public static SideRelations of(EquationSystem system) {
        return system.derived(SideRelations.class, () -> find(system));
    }

    public boolean contains(int equation) {
        return regime.dropped().get(equation);
    }

    private static SideRelations find(EquationSystem system) {
        BitSet found = new BitSet();
        found.set(0, system.size());
        for (int equation = 0; equation < system.size(); equation++) {
            for (int variable : system.variablesOf(equation)) {
                found.clear(system.columns().columnOf(variable).id());
            }
        }
        for (int equation = found.nextSetBit(0); equation >= 0; equation = found.nextSetBit(equation + 1)) {
            found.set(equation, estimatesAnother(system, equation));
        }
        return new SideRelations(found.isEmpty() ? Regime.AS_WRITTEN : Regime.AS_WRITTEN.dropping(found));
    }

    private static boolean estimatesAnother(EquationSystem system, int number) {
        SystemEquation equation = system.equation(number);
        return !equation.element().isIdentity()
                && IntStream.of(system.graph().variablesUnder(equation.left()))
                        .anyMatch(variable -> variable < system.size())
                && IntStream.of(system.variablesOf(number))
                        .anyMatch(
                                variable -> system.columns().columnOf(variable).role() == Column.Role.COEFFICIENT);
    }
}

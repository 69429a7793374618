package org.tervo.solver.econometric.period;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Words;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntMap;
import org.tervo.math.structure.Matching;
import org.tervo.model.econometric.Equation;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Regime;

/** Which equation determines which column under a regime, and in what order. */
public final class Structure {
    /** Equations that must be solved together, each with the column that it determines. */
    public record Group(int[] equations, int[] columns) {}

    private final EquationSystem system;
    private final int[] equations;
    private final IntList unknowns = new IntList();
    private final Matching matching;

    public Structure(EquationSystem system, Regime regime) {
        this.system = system;
        equations = regime.equations(system.size());
        IntMap unknownOfColumn = new IntMap();
        int[] preferred = new int[equations.length];
        for (int row = 0; row < equations.length; row++) {
            int column = regime.unknownOf(equations[row]);
            if (unknownOfColumn.get(column) == IntMap.ABSENT) {
                unknownOfColumn.put(column, unknowns.size());
                unknowns.add(column);
            }
            preferred[row] = unknownOfColumn.get(column);
        }
        int[][] incidence = new int[equations.length][];
        for (int row = 0; row < equations.length; row++) {
            IntList held = new IntList();
            for (int variable : system.variablesOf(equations[row])) {
                if (unknownOfColumn.get(variable) != IntMap.ABSENT) {
                    held.add(unknownOfColumn.get(variable));
                }
            }
            incidence[row] = held.toArray();
        }
        matching = new Matching(incidence, unknowns.size(), preferred);
    }

    /** Why no values can make the system solvable, if that is so: a clause that names the parts at fault. */
    public Optional<String> fault() {
        if (matching.isPerfect()) {
            return Optional.empty();
        }
        List<String> parts = new ArrayList<>();
        Matching.Part over = matching.overdetermined();
        if (over.equations().length > 0) {
            parts.add(Words.named("equation", equationNames(over))
                    + (over.equations().length == 1 ? " holds " : " hold ")
                    + (over.variables().length == 0
                            ? "no unknown of the current period"
                            : "between them only the " + Words.named("unknown", columnNames(over))));
        }
        Matching.Part under = matching.underdetermined();
        if (under.variables().length > 0) {
            parts.add(Words.all(columnNames(under))
                    + (under.variables().length == 1 ? " is" : " are")
                    + (under.equations().length == 0
                            ? " in no equation for the current period"
                            : " only in " + Words.named("equation", equationNames(under))));
        }
        return Optional.of("the model is structurally singular: " + String.join(", while ", parts));
    }

    /** The first equation at fault. */
    public Equation culprit() {
        return system.equation(equations[matching.overdetermined().equations()[0]])
                .element();
    }

    /** The blocks of a sound system, each after those that it needs. */
    public List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        for (int[] rows : matching.blocks()) {
            Arrays.sort(rows);
            Group group = new Group(new int[rows.length], new int[rows.length]);
            for (int i = 0; i < rows.length; i++) {
                group.equations()[i] = equations[rows[i]];
                group.columns()[i] = unknowns.get(matching.variableOf(rows[i]));
            }
            groups.add(group);
        }
        return groups;
    }

    private List<String> equationNames(Matching.Part part) {
        return system.namesOf(
                Arrays.stream(part.equations()).map(row -> equations[row]).toArray());
    }

    private List<String> columnNames(Matching.Part part) {
        return Arrays.stream(part.variables())
                .mapToObj(unknown -> system.columns().get(unknowns.get(unknown)).toString())
                .toList();
    }
}

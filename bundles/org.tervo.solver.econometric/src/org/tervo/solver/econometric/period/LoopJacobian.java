package org.tervo.solver.econometric.period;

import java.util.function.IntPredicate;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntMap;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;
import org.tervo.math.sparse.MinimumDegree;
import org.tervo.math.sparse.SparsePattern;
import org.tervo.solver.econometric.system.EquationSystem;

/** The program for a block's residuals and exact derivatives, with the pattern and order for its LU. */
final class LoopJacobian {
    /** What no unknown affects runs once a period. */
    static final int FIXED = 0;

    static final int RESIDUALS = 1;
    static final int DERIVATIVES = 2;

    private final Program program;
    private final SparsePattern pattern;
    private final int[] order;
    private final int[] residualRegisters;
    private final int[] entryNodes;
    private final int[] entryRegisters;

    LoopJacobian(EquationSystem system, Structure.Group group) {
        int size = group.equations().length;
        IntMap unknownOf = new IntMap();
        for (int i = 0; i < size; i++) {
            unknownOf.put(group.columns()[i], i);
        }
        IntPredicate unknown = variable -> unknownOf.get(variable) != IntMap.ABSENT;
        int[] residuals = new int[size];
        IntList derivatives = new IntList();
        SparsePattern.Builder entries = new SparsePattern.Builder(size);
        for (int row = 0; row < size; row++) {
            residuals[row] = system.equation(group.equations()[row]).residual();
            Gradient gradient = new Gradient(system.graph(), residuals[row], unknown);
            boolean hasDiagonal = false;
            for (int i = 0; i < gradient.size(); i++) {
                hasDiagonal |= gradient.variable(i) == group.columns()[row];
                entries.add(row, unknownOf.get(gradient.variable(i)));
                derivatives.add(gradient.derivative(i));
            }
            // An unknown that cancels out of its equation needs a place at which to be held.
            if (!hasDiagonal) {
                entries.add(row, row);
                derivatives.add(Graph.ZERO);
            }
        }
        int[] positions = new int[derivatives.size()];
        pattern = entries.build(positions);
        order = MinimumDegree.order(pattern);
        entryNodes = new int[positions.length];
        for (int i = 0; i < positions.length; i++) {
            entryNodes[positions[i]] = derivatives.get(i);
        }
        ProgramBuilder builder = system.newProgram();
        builder.hoist(unknown, residuals);
        builder.hoist(unknown, entryNodes);
        builder.nextStage();
        residualRegisters = builder.compute(residuals);
        builder.nextStage();
        entryRegisters = builder.compute(entryNodes);
        program = builder.build();
    }

    Program program() {
        return program;
    }

    SparsePattern pattern() {
        return pattern;
    }

    int[] order() {
        return order;
    }

    int entryNode(int entry) {
        return entryNodes[entry];
    }

    void readResiduals(double[] registers, double[] residuals) {
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = registers[residualRegisters[i]];
        }
    }

    /** Returns whether none is undefined. */
    boolean readEntries(double[] registers, double[] entries) {
        boolean defined = true;
        for (int i = 0; i < entries.length; i++) {
            entries[i] = registers[entryRegisters[i]];
            if (Double.isNaN(entries[i])) {
                defined = false;
            }
        }
        return defined;
    }
}

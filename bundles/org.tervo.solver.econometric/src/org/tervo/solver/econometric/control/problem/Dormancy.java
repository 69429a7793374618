package org.tervo.solver.econometric.control.problem;

import java.util.BitSet;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.solver.econometric.scenario.Setting;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.Regime;

/**
 * Finds the equations that no policy can disturb, such as those of a module whose switch is 0. Left out of the search,
 * their variables keep their exact values, and their slopes do not matter.
 *
 * <p>All are first taken to be dormant. One wakes if it reads something that moves, unless that is multiplied by a
 * fixed 0 or stands in a branch that is not taken.
 */
public final class Dormancy {
    private final Horizon horizon;
    private final Setting setting;
    private final Frame path;
    private final Graph graph;
    private final Columns columns;

    /** By stage. */
    private final BitSet[] movingSeries;

    private final BitSet[] dormant;

    /** By equation, made when first needed. */
    private final int[][] nodes;

    private final double[] values;
    private final boolean[] moves;

    private Dormancy(Horizon horizon, Setting setting) {
        this.horizon = horizon;
        this.setting = setting;
        path = setting.frame();
        graph = horizon.system.graph();
        columns = horizon.system.columns();
        movingSeries = new BitSet[horizon.stages()];
        dormant = new BitSet[horizon.stages()];
        nodes = new int[horizon.system.size()][0];
        values = new double[graph.size()];
        moves = new boolean[graph.size()];
    }

    /** By stage. The setting's frame must hold a solution. */
    public static BitSet[] equations(Horizon horizon, Setting setting) {
        synchronized (horizon.system.graph()) {
            return new Dormancy(horizon, setting).find();
        }
    }

    private BitSet[] find() {
        for (int stage = 0; stage < dormant.length; stage++) {
            movingSeries[stage] = new BitSet();
            dormant[stage] = new BitSet();
            for (Bounded instrument : horizon.instruments) {
                movingSeries[stage].set(instrument.series(), instrument.holdsIn(stage));
            }
            for (int equation : setting.regime(horizon.period(stage)).equations(nodes.length)) {
                dormant[stage].set(equation);
            }
        }
        for (boolean again = true; again; ) {
            again = false;
            for (int stage = 0; stage < dormant.length; stage++) {
                while (wakeSome(stage)) {
                    again = columns.longestLead() > 0;
                }
            }
        }
        return dormant;
    }

    private boolean wakeSome(int stage) {
        Regime regime = setting.regime(horizon.period(stage));
        boolean any = false;
        BitSet asleep = dormant[stage];
        for (int equation = asleep.nextSetBit(0); equation >= 0; equation = asleep.nextSetBit(equation + 1)) {
            int series = regime.unknownOf(equation);
            // To wake an equation is always safe, and saves the look at most of them.
            boolean goesOn =
                    stage > 0 && movingSeries[stage - 1].get(series) && path.get(horizon.period(stage), series) != 0;
            if (goesOn || isDisturbed(equation, stage)) {
                asleep.clear(equation);
                movingSeries[stage].set(series);
                any = true;
            }
        }
        return any;
    }

    private boolean isDisturbed(int equation, int stage) {
        int residual = horizon.system.equation(equation).residual();
        if (nodes[equation].length == 0) {
            nodes[equation] = graph.under(residual);
        }
        int base = path.base(horizon.period(stage));
        for (int node : nodes[equation]) {
            Op op = graph.op(node);
            if (op == Op.CONSTANT) {
                values[node] = graph.valueOf(node);
            } else if (op == Op.VARIABLE) {
                int variable = graph.variableOf(node);
                int read = stage + columns.shiftOf(variable);
                values[node] = path.cells()[base + columns.slotOf(variable)];
                moves[node] = read >= 0
                        && read < dormant.length
                        && movingSeries[read].get(columns.columnOf(variable).id());
            } else {
                int a = graph.operand(node, 0);
                int b = graph.operand(node, 1);
                int c = graph.operand(node, 2);
                values[node] = op.apply(values[a], values[b], values[c]);
                moves[node] = isMoved(op, a, b, c);
            }
        }
        return moves[residual];
    }

    private boolean isMoved(Op op, int a, int b, int c) {
        return switch (op) {
            case MULTIPLY, SCALE, AND -> (moves[a] || moves[b]) && !isFixedZero(a) && !isFixedZero(b);
            case DIVIDE -> (moves[a] || moves[b]) && !isFixedZero(a);
            case SELECT -> moves[a] ? moves[b] || moves[c] || values[b] != values[c] : moves[values[a] != 0 ? b : c];
            default -> moves[a] || moves[b];
        };
    }

    private boolean isFixedZero(int node) {
        return !moves[node] && values[node] == 0;
    }
}

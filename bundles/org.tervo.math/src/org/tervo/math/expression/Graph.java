package org.tervo.math.expression;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntMap;
import org.tervo.math.ints.IntSet;

/**
 * Expressions as nodes of one acyclic graph, in which equal subexpressions are the same node.
 *
 * <p>A node is an int, greater than those of its operands. Simplification never changes a value and never hides a
 * fault: {@code 0 * x} and {@code log(-1)} stay as they are. Not thread-safe.
 */
public final class Graph {
    public static final int ZERO = 0;
    public static final int ONE = 1;

    private static final Op[] OPS = Op.values();

    /** Each node is its operation, then three operands, a variable's number or a constant's bits. */
    private static final int WIDTH = 4;

    /** From one node in so many, a pass over all is quicker than sorting those found. */
    private static final int DENSE = 32;

    private int[] cells = new int[64 * WIDTH];
    private int size;

    /** Open addressing; holds node + 1. */
    private int[] table = new int[128];

    private int[] visits = new int[0];
    private int visit;

    public Graph() {
        constant(0);
        constant(1);
    }

    public int size() {
        return size;
    }

    public Op op(int node) {
        return OPS[cells[node * WIDTH]];
    }

    public int operand(int node, int position) {
        return cells[node * WIDTH + 1 + position];
    }

    public boolean isConstant(int node) {
        return op(node) == Op.CONSTANT;
    }

    public double valueOf(int constant) {
        return Double.longBitsToDouble((long) operand(constant, 0) << 32 | operand(constant, 1) & 0xFFFFFFFFL);
    }

    /** The number that a variable's node was made with. */
    public int variableOf(int node) {
        return operand(node, 0);
    }

    public int constant(double value) {
        // Adding 0 turns -0 into 0, so that there is one zero.
        long bits = Double.doubleToLongBits(value + 0.0);
        return intern(Op.CONSTANT, (int) (bits >>> 32), (int) bits, 0);
    }

    public int variable(int number) {
        return intern(Op.VARIABLE, number, 0, 0);
    }

    public int add(int a, int b) {
        return apply(Op.ADD, a, b);
    }

    public int subtract(int a, int b) {
        return apply(Op.SUBTRACT, a, b);
    }

    public int multiply(int a, int b) {
        return apply(Op.MULTIPLY, a, b);
    }

    public int divide(int a, int b) {
        return apply(Op.DIVIDE, a, b);
    }

    public int negate(int a) {
        return apply(Op.NEGATE, a);
    }

    public int apply(Op op, int a) {
        if (op == Op.NEGATE && op(a) == Op.NEGATE) {
            return operand(a, 0);
        }
        return foldedOrNew(op, a, ZERO);
    }

    public int apply(Op op, int a, int b) {
        int simpler =
                switch (op) {
                    case ADD -> a == ZERO ? b : b == ZERO ? a : -1;
                    case SUBTRACT -> b == ZERO ? a : a == ZERO ? negate(b) : -1;
                    case MULTIPLY -> a == ONE ? b : b == ONE ? a : -1;
                    case DIVIDE, POWER -> b == ONE ? a : -1;
                    default -> -1;
                };
        return simpler >= 0 ? simpler : foldedOrNew(op, a, b);
    }

    public int select(int condition, int ifTrue, int ifFalse) {
        if (isConstant(condition) && !Double.isNaN(valueOf(condition))) {
            return condition == ZERO ? ifFalse : ifTrue;
        }
        return intern(Op.SELECT, condition, ifTrue, ifFalse);
    }

    /** The roots and all nodes under them, each after its operands. */
    public int[] under(int... roots) {
        if (visits.length < size) {
            visits = new int[cells.length / WIDTH];
        }
        visit++;
        IntList found = new IntList();
        for (int root : roots) {
            reach(root, found);
        }
        for (int next = 0; next < found.size(); next++) {
            int node = found.get(next);
            for (int position = op(node).arity() - 1; position >= 0; position--) {
                reach(operand(node, position), found);
            }
        }
        int[] nodes = found.toArray();
        if (nodes.length < size / DENSE) {
            Arrays.sort(nodes);
            return nodes;
        }
        for (int node = 0, next = 0; next < nodes.length; node++) {
            if (visits[node] == visit) {
                nodes[next++] = node;
            }
        }
        return nodes;
    }

    /**
     * The roots' values, by one pass over all nodes up to the last of them. A variable past the point's end is
     * undefined.
     */
    public double[] evaluate(double[] point, int... roots) {
        double[] values = new double[Arrays.stream(roots).max().orElse(0) + 1];
        for (int node = 0; node < values.length; node++) {
            values[node] = switch (op(node)) {
                case CONSTANT -> valueOf(node);
                case VARIABLE -> variableOf(node) < point.length ? point[variableOf(node)] : Double.NaN;
                default -> op(node).apply(values[operand(node, 0)], values[operand(node, 1)], values[operand(node, 2)]);
            };
        }
        return Arrays.stream(roots).mapToDouble(root -> values[root]).toArray();
    }

    /** The numbers of the variables that the roots depend on. */
    public int[] variablesUnder(int... roots) {
        IntList variables = new IntList();
        for (int node : under(roots)) {
            if (op(node) == Op.VARIABLE) {
                variables.add(variableOf(node));
            }
        }
        return variables.toArray();
    }

    /** The nodes under the roots that depend on any of the given variables. */
    public IntSet dependents(IntPredicate variables, int... roots) {
        IntSet dependents = new IntSet();
        for (int node : under(roots)) {
            boolean depends = op(node) == Op.VARIABLE && variables.test(variableOf(node));
            for (int position = op(node).arity() - 1; position >= 0 && !depends; position--) {
                depends = dependents.contains(operand(node, position));
            }
            if (depends) {
                dependents.add(node);
            }
        }
        return dependents;
    }

    private void reach(int node, IntList found) {
        if (visits[node] != visit) {
            visits[node] = visit;
            found.add(node);
        }
    }

    private int foldedOrNew(Op op, int a, int b) {
        if (isConstant(a) && isConstant(b)) {
            double value = op.apply(valueOf(a), valueOf(b), 0);
            if (Double.isFinite(value)) {
                return constant(value);
            }
        }
        return intern(op, a, b, 0);
    }

    private int intern(Op op, int a, int b, int c) {
        int slot = slotOf(op.ordinal(), a, b, c);
        if (table[slot] != 0) {
            return table[slot] - 1;
        }
        int at = size * WIDTH;
        if (at == cells.length) {
            cells = Arrays.copyOf(cells, 2 * at);
        }
        cells[at] = op.ordinal();
        cells[at + 1] = a;
        cells[at + 2] = b;
        cells[at + 3] = c;
        table[slot] = ++size;
        if (2 * size > table.length) {
            table = new int[2 * table.length];
            for (int node = 0; node < size; node++) {
                table[slotOf(cells[node * WIDTH], operand(node, 0), operand(node, 1), operand(node, 2))] = node + 1;
            }
        }
        return size - 1;
    }

    /** The slot that holds such a node, or the free one where it belongs. */
    private int slotOf(int op, int a, int b, int c) {
        int mask = table.length - 1;
        int slot = IntMap.spread(IntMap.spread(IntMap.spread(a * 37 + op) + b) + c) & mask;
        for (; table[slot] != 0; slot = slot + 1 & mask) {
            int at = (table[slot] - 1) * WIDTH;
            if (cells[at] == op && cells[at + 1] == a && cells[at + 2] == b && cells[at + 3] == c) {
                break;
            }
        }
        return slot;
    }
}

package org.tervo.math.program;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.math.ints.IntMap;
import org.tervo.math.ints.IntSet;

/** Lays out a {@link Program}. A node is computed once, in the first stage that needs it. */
public final class ProgramBuilder {
    private final Graph graph;
    private final IntUnaryOperator slots;
    private final IntMap registerOf = new IntMap();
    private final IntList nodes = new IntList();
    private final IntList code = new IntList();
    private final IntList stageEnds = new IntList();
    private final IntList pending = new IntList();
    private final BitSet results = new BitSet();

    /**
     * Starts the first stage.
     *
     * @param slots gives a variable's place in the data, relative to the base; it may be negative
     */
    public ProgramBuilder(Graph graph, IntUnaryOperator slots) {
        this.graph = graph;
        this.slots = slots;
    }

    /** Returns the register that holds the node once the current stage has run. */
    public int compute(int node) {
        int register = schedule(node);
        results.set(register);
        return register;
    }

    public int[] compute(int[] roots) {
        int[] registers = new int[roots.length];
        for (int i = 0; i < roots.length; i++) {
            registers[i] = compute(roots[i]);
        }
        return registers;
    }

    /** Computes now all that the roots need and that does not depend on the given variables. */
    public void hoist(IntPredicate varying, int... roots) {
        IntSet dependents = graph.dependents(varying, roots);
        for (int node : graph.under(roots)) {
            if (!dependents.contains(node)) {
                schedule(node);
            }
        }
    }

    /** Writes a node's value to a variable, which nothing before may have read. */
    public void store(int variable, int node) {
        int register = schedule(node);
        int stored = graph.variable(variable);
        if (registerOf.get(stored) != IntMap.ABSENT) {
            throw new IllegalStateException("Variable " + variable + " is read before it is stored");
        }
        registerOf.put(stored, register);
        emit(Tape.STORE, slots.applyAsInt(variable), register, 0, 0);
    }

    public void nextStage() {
        stageEnds.add(code.size() / Tape.WIDTH);
    }

    public Program build() {
        nextStage();
        double[] initial = new double[nodes.size()];
        BitSet constants = new BitSet();
        for (int register = 0; register < initial.length; register++) {
            if (graph.isConstant(nodes.get(register))) {
                constants.set(register);
                initial[register] = graph.valueOf(nodes.get(register));
            }
        }
        return new Program(new Tape(code.toArray(), initial, constants, results), stageEnds.toArray());
    }

    /** Depth first, with a stack of its own: a long sum is deeper than the thread's stack allows. */
    private int schedule(int root) {
        pending.add(root);
        while (!pending.isEmpty()) {
            int node = pending.last();
            int waiting = pending.size();
            if (registerOf.get(node) != IntMap.ABSENT) {
                pending.removeLast();
                continue;
            }
            for (int position = graph.op(node).arity() - 1; position >= 0; position--) {
                if (registerOf.get(graph.operand(node, position)) == IntMap.ABSENT) {
                    pending.add(graph.operand(node, position));
                }
            }
            if (pending.size() == waiting) {
                place(pending.removeLast());
            }
        }
        return registerOf.get(root);
    }

    private void place(int node) {
        int register = nodes.size();
        nodes.add(node);
        registerOf.put(node, register);
        Op op = graph.op(node);
        if (op == Op.VARIABLE) {
            emit(Tape.LOAD, register, slots.applyAsInt(graph.variableOf(node)), 0, 0);
        } else if (op != Op.CONSTANT) {
            emit(op.ordinal(), register, operand(node, 0), operand(node, 1), operand(node, 2));
        }
    }

    private int operand(int node, int position) {
        return position < graph.op(node).arity() ? registerOf.get(graph.operand(node, position)) : 0;
    }

    private void emit(int op, int target, int a, int b, int c) {
        code.add(op);
        code.add(target);
        code.add(a);
        code.add(b);
        code.add(c);
    }
}

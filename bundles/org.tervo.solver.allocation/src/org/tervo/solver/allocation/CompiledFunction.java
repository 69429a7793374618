package org.tervo.solver.allocation;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntList;
import org.tervo.math.program.Program;
import org.tervo.math.program.ProgramBuilder;

/**
 * A node with its gradient and its switches, the quantities whose signs decide its kinks and jumps. Not thread-safe.
 */
final class CompiledFunction {
    private static final Set<Op> KINKS = Set.of(Op.ABS, Op.MIN, Op.MAX);
    private static final Set<Op> JUMPS = Set.of(Op.LESS, Op.AT_MOST, Op.EQUAL);

    /** Those that it depends on other than through conditions. */
    final int[] members;

    /** The nodes of the switches. */
    final int[] switches;

    /** Which of them can make it jump. */
    final BitSet jumps = new BitSet();

    private final Program program;
    private final double[] registers;
    private final int value;
    private final int[] signs;
    private final int[] slopes;

    CompiledFunction(Graph graph, int node) {
        IntList found = new IntList();
        for (int part : graph.under(node)) {
            Op op = graph.op(part);
            if (hasSwitch(op)) {
                jumps.set(found.size(), JUMPS.contains(op) || op.isStep());
                found.add(switchOf(graph, part));
            }
        }
        switches = found.toArray();
        Gradient gradient = new Gradient(graph, node, member -> true);
        members = IntStream.range(0, gradient.size()).map(gradient::variable).toArray();
        ProgramBuilder builder = new ProgramBuilder(graph, member -> member);
        value = builder.compute(node);
        signs = builder.compute(switches);
        builder.nextStage();
        slopes = builder.compute(
                IntStream.range(0, gradient.size()).map(gradient::derivative).toArray());
        program = builder.build();
        registers = program.newRegisters();
    }

    static boolean hasSwitch(Op op) {
        return KINKS.contains(op) || JUMPS.contains(op) || op.isStep();
    }

    /** That of a step is a sine, which changes its sign at each jump. */
    private static int switchOf(Graph graph, int node) {
        Op op = graph.op(node);
        int a = graph.operand(node, 0);
        if (op.isStep() && op != Op.SIGNUM) {
            return graph.apply(
                    Op.SIN,
                    graph.multiply(graph.constant(Math.PI), graph.subtract(a, graph.constant(op.stepOffset()))));
        }
        return op.arity() == 1 ? a : graph.subtract(a, graph.operand(node, 1));
    }

    double value(double[] x) {
        return value(x, registers);
    }

    /** For any thread, with registers of its own. */
    double value(double[] x, double[] own) {
        program.stage(0).run(x, 0, own);
        return own[value];
    }

    double[] newRegisters() {
        return program.newRegisters();
    }

    /** At the point of the last value; 2 stands for undefined. */
    byte[] signs() {
        byte[] all = new byte[signs.length];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) (Double.isNaN(registers[signs[i]]) ? 2 : Math.signum(registers[signs[i]]));
        }
        return all;
    }

    /** In the order of its members. */
    double[] gradient(double[] x) {
        program.stage(0).run(x, 0, registers);
        program.stage(1).run(x, 0, registers);
        double[] gradient = new double[slopes.length];
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = registers[slopes[i]];
        }
        return gradient;
    }
}

package org.tervo.math.program;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.tervo.math.expression.Evaluation;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.RandomGraphs;

class ProgramTest {
    private final Graph graph = new Graph();
    private final Random random = new Random(2);
    private final int[] roots = IntStream.range(0, 4000)
            .map(i -> RandomGraphs.node(graph, random, 5))
            .toArray();
    private final ProgramBuilder builder = new ProgramBuilder(graph, variable -> variable - 2);

    @Test
    void tapeAndBytecodeGiveTheValuesOfTheGraphToTheBit() {
        builder.hoist(variable -> variable > 1, roots);
        builder.nextStage();
        int[] results = builder.compute(roots);
        Program program = builder.build();
        double[] point = RandomGraphs.point(random);
        Evaluation expected = new Evaluation(graph, variable -> point[variable], roots);
        for (boolean compiled : new boolean[] {false, true}) {
            double[] registers = program.newRegisters();
            for (int stage = 0; stage < 2; stage++) {
                if (compiled) {
                    program.stage(stage).compile();
                }
                program.stage(stage).run(point, 2, registers);
            }
            assertArrayEquals(
                    Arrays.stream(roots).mapToDouble(expected::value).toArray(),
                    Arrays.stream(results)
                            .mapToDouble(result -> registers[result])
                            .toArray());
        }
    }

    @Test
    void everyGeneratedMethodIsSmallEnoughForTheJit() {
        builder.compute(roots);
        Tape tape = builder.build().tape();
        ClassReader reader = new ClassReader(new BytecodeCompiler(tape).classFile(tape.length() - 8000, tape.length()));
        // Past the flags, the names, the one interface and the count of fields come the methods,
        // each with its code alone.
        int at = reader.header + 12;
        int methods = reader.readUnsignedShort(at);
        at += 2;
        for (int method = 0; method < methods; method++) {
            int codeLength = reader.readInt(at + 18);
            assertTrue(codeLength > 0 && codeLength < 8000, "a method of " + codeLength + " bytes");
            at += 14 + reader.readInt(at + 10);
        }
        assertEquals(8000 / BytecodeCompiler.INSTRUCTIONS_PER_METHOD + 2, methods);
    }

    @Test
    void onlyAStageThatRunsOftenIsCompiled() {
        builder.compute(Arrays.copyOf(roots, 100));
        Program program = builder.build();
        double[] registers = program.newRegisters();
        double[] point = RandomGraphs.point(random);
        int runs = 0;
        while (!program.stage(0).isCompiled() && runs < 100_000) {
            program.stage(0).run(point, 2, registers);
            runs++;
        }
        assertTrue(runs > 1000 && runs < 100_000, "compiled after " + runs);
    }

    @Test
    void aStoredValueIsWhatLaterFormulasRead() {
        builder.store(1, graph.add(graph.variable(0), Graph.ONE));
        builder.store(2, graph.multiply(graph.variable(1), graph.variable(1)));
        Program program = builder.build();
        double[] data = {2, 0, 0};
        program.stage(0).compile();
        program.stage(0).run(data, 2, program.newRegisters());
        assertArrayEquals(new double[] {2, 3, 9}, data);
    }
}

package org.tervo.math.program;

import java.util.BitSet;
import org.tervo.math.expression.Op;

/**
 * The instructions of a program, five ints each: operation, target register and three operand registers. A load has a
 * slot for its operand; a store has a slot for its target.
 *
 * @param initial the registers before a run, which hold the constants
 * @param constants the registers that hold constants
 * @param results the registers that the program's user reads
 */
record Tape(int[] code, double[] initial, BitSet constants, BitSet results) {
    static final int WIDTH = 5;
    static final int LOAD = Op.VARIABLE.ordinal();
    static final int STORE = -1;

    private static final Op[] OPS = Op.values();
    private static final int ADD = Op.ADD.ordinal();
    private static final int SUBTRACT = Op.SUBTRACT.ordinal();
    private static final int MULTIPLY = Op.MULTIPLY.ordinal();

    int length() {
        return code.length / WIDTH;
    }

    boolean isStore(int instruction) {
        return code[instruction * WIDTH] == STORE;
    }

    Op op(int instruction) {
        return OPS[code[instruction * WIDTH]];
    }

    int target(int instruction) {
        return code[instruction * WIDTH + 1];
    }

    int operand(int instruction, int position) {
        return code[instruction * WIDTH + 2 + position];
    }

    /** How many registers the instruction reads. */
    int arity(int instruction) {
        return isStore(instruction) ? 1 : op(instruction).arity();
    }

    void interpret(int from, int to, double[] data, int base, double[] registers) {
        for (int at = from * WIDTH; at < to * WIDTH; at += WIDTH) {
            int op = code[at];
            int target = code[at + 1];
            int a = code[at + 2];
            if (op == MULTIPLY) {
                registers[target] = registers[a] * registers[code[at + 3]];
            } else if (op == LOAD) {
                registers[target] = data[base + a];
            } else if (op == ADD) {
                registers[target] = registers[a] + registers[code[at + 3]];
            } else if (op == SUBTRACT) {
                registers[target] = registers[a] - registers[code[at + 3]];
            } else if (op == STORE) {
                data[base + target] = registers[a];
            } else {
                registers[target] = OPS[op].apply(registers[a], registers[code[at + 3]], registers[code[at + 4]]);
            }
        }
    }
}

package org.tervo.math.program;

import java.util.EnumSet;
import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.tervo.math.expression.Functions;
import org.tervo.math.expression.Op;
import org.tervo.math.ints.IntMap;

/** Writes one generated method. Values live in local variables; only those needed later reach the registers. */
final class MethodBody {
    private static final int DATA = 0;
    private static final int BASE = 1;
    private static final int REGISTERS = 2;
    private static final Set<Op> IN_MATH = EnumSet.of(
            Op.EXP, Op.LOG, Op.LOG10, Op.SQRT, Op.ABS, Op.MIN, Op.MAX, Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS,
            Op.ATAN, Op.SINH, Op.COSH, Op.TANH);

    private final Tape tape;
    private final int[] lastUse;
    private final MethodVisitor code;
    private final IntMap locals = new IntMap();
    private int nextLocal = REGISTERS + 1;

    MethodBody(Tape tape, int[] lastUse, MethodVisitor code) {
        this.tape = tape;
        this.lastUse = lastUse;
        this.code = code;
    }

    void write(int from, int to) {
        for (int instruction = from; instruction < to; instruction++) {
            int target = tape.target(instruction);
            if (tape.isStore(instruction)) {
                pushSlot(target);
                pushValue(tape.operand(instruction, 0));
                code.visitInsn(Opcodes.DASTORE);
                continue;
            }
            calculate(instruction);
            code.visitVarInsn(Opcodes.DSTORE, nextLocal);
            locals.put(target, nextLocal);
            nextLocal += 2;
            if (lastUse[target] >= to || tape.results().get(target)) {
                pushRegister(target);
                pushValue(target);
                code.visitInsn(Opcodes.DASTORE);
            }
        }
    }

    private void calculate(int instruction) {
        Op op = tape.op(instruction);
        for (int position = 0; position < op.arity(); position++) {
            pushValue(tape.operand(instruction, position));
        }
        switch (op) {
            case VARIABLE -> {
                pushSlot(tape.operand(instruction, 0));
                code.visitInsn(Opcodes.DALOAD);
            }
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            default ->
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(IN_MATH.contains(op) ? Math.class : Functions.class),
                        op.word(),
                        "(" + "D".repeat(op.arity()) + ")D",
                        false);
        }
    }

    private void pushValue(int register) {
        if (tape.constants().get(register)) {
            code.visitLdcInsn(tape.initial()[register]);
        } else if (locals.get(register) != IntMap.ABSENT) {
            code.visitVarInsn(Opcodes.DLOAD, locals.get(register));
        } else {
            pushRegister(register);
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void pushRegister(int register) {
        code.visitVarInsn(Opcodes.ALOAD, REGISTERS);
        pushInt(register);
    }

    private void pushSlot(int slot) {
        code.visitVarInsn(Opcodes.ALOAD, DATA);
        code.visitVarInsn(Opcodes.ILOAD, BASE);
        pushInt(slot);
        code.visitInsn(Opcodes.IADD);
    }

    private void pushInt(int value) {
        if (value == (short) value) {
            code.visitIntInsn(Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }
}

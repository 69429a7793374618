package org.tervo.math.program;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Turns a stretch of a tape into hidden classes, which are unloaded with the program. */
final class BytecodeCompiler {
    /** An instruction takes at most 31 bytes, and the JIT passes over methods of more than 8,000. */
    static final int INSTRUCTIONS_PER_METHOD = 200;

    /** An instruction adds at most 7 entries to a constant pool, which holds 65,535. */
    private static final int INSTRUCTIONS_PER_CLASS = 40 * INSTRUCTIONS_PER_METHOD;

    private static final String CLASS = Type.getInternalName(Kernel.class) + "Code";
    private static final String SIGNATURE = "([DI[D)V";

    private final Tape tape;
    private final int[] lastUse;

    BytecodeCompiler(Tape tape) {
        this.tape = tape;
        lastUse = new int[tape.initial().length];
        for (int instruction = 0; instruction < tape.length(); instruction++) {
            for (int position = 0; position < tape.arity(instruction); position++) {
                lastUse[tape.operand(instruction, position)] = instruction;
            }
        }
    }

    Kernel compile(int from, int to) {
        List<Kernel> parts = new ArrayList<>();
        for (int start = from; start < to; start += INSTRUCTIONS_PER_CLASS) {
            parts.add(load(classFile(start, Math.min(to, start + INSTRUCTIONS_PER_CLASS))));
        }
        if (parts.size() == 1) {
            return parts.get(0);
        }
        return (data, base, registers) -> {
            for (int i = 0; i < parts.size(); i++) {
                parts.get(i).run(data, base, registers);
            }
        };
    }

    byte[] classFile(int from, int to) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, CLASS, null, "java/lang/Object", new String[] {
            Type.getInternalName(Kernel.class)
        });
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        finish(constructor);
        MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
        for (int start = from; start < to; start += INSTRUCTIONS_PER_METHOD) {
            String name = "from" + start;
            MethodVisitor part =
                    writer.visitMethod(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, name, SIGNATURE, null, null);
            new MethodBody(tape, lastUse, part).write(start, Math.min(to, start + INSTRUCTIONS_PER_METHOD));
            finish(part);
            run.visitVarInsn(Opcodes.ALOAD, 1);
            run.visitVarInsn(Opcodes.ILOAD, 2);
            run.visitVarInsn(Opcodes.ALOAD, 3);
            run.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, name, SIGNATURE, false);
        }
        finish(run);
        return writer.toByteArray();
    }

    private static void finish(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    private static Kernel load(byte[] classFile) {
        try {
            Class<?> defined =
                    MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
            return (Kernel) Objects.requireNonNull(defined.getConstructor().newInstance());
        } catch (ReflectiveOperationException fault) {
            throw new IllegalStateException("Cannot load generated code", fault);
        }
    }
}

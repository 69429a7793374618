package org.tervo.math.program;

import org.eclipse.jdt.annotation.Nullable;

/**
 * A stretch of a program that runs as a whole. It may use what earlier stages left in the registers. Threads may share
 * it, each with registers of its own.
 *
 * <p>Fresh bytecode is slower than the tape until the JIT has been over it, so a stage is compiled only once
 * interpreting it has cost about as much as that will. A short run never pays, and a long one pays at most about twice
 * the least it could have.
 */
public final class Stage {
    /** What compiling an instruction costs, in runs of it on the tape. */
    private static final int RUNS_PER_INSTRUCTION = 2_000;

    /** What defining a class costs, in instructions run on the tape. */
    private static final int INSTRUCTIONS_PER_CLASS = 2_000_000;

    private final Tape tape;
    private final int from;
    private final int to;

    /** Threads may lose one another's counts, which only delays compilation. */
    private int runsUntilCompiled;

    private volatile @Nullable Kernel compiled;

    Stage(Tape tape, int from, int to) {
        this.tape = tape;
        this.from = from;
        this.to = to;
        runsUntilCompiled = RUNS_PER_INSTRUCTION + INSTRUCTIONS_PER_CLASS / Math.max(1, to - from);
    }

    /** Runs on the variables at {@code data[base + slot]}, and overwrites this stage's registers. */
    public void run(double[] data, int base, double[] registers) {
        Kernel kernel = compiled;
        if (kernel != null) {
            kernel.run(data, base, registers);
            return;
        }
        tape.interpret(from, to, data, base, registers);
        if (--runsUntilCompiled < 0) {
            compile();
        }
    }

    /** Compiles now, for a caller that knows a long run lies ahead. Results stay the same to the bit. */
    public synchronized void compile() {
        if (compiled == null) {
            compiled = new BytecodeCompiler(tape).compile(from, to);
        }
    }

    public boolean isCompiled() {
        return compiled != null;
    }
}

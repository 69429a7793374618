package org.tervo.math.program;

/** The code of one stage of a program. */
interface Kernel {
    /** Reads and writes variables at {@code data[base + slot]}, and all else in the registers. */
    void run(double[] data, int base, double[] registers);
}

package org.tervo.data.sheets;

import java.io.IOException;

/** Ends the reading of a workbook that grows to far more than any real one does. */
final class Allowance {
    private static final long FREE = 4L << 20;
    private static final int GREATEST_RATIO = 100;
    private static final long LARGEST = 1L << 30;

    private final long most;
    private long unpacked;

    Allowance(long packedSize) {
        most = Math.min(LARGEST, FREE + GREATEST_RATIO * packedSize);
    }

    static boolean isPlausible(long size, long packedSize) {
        return size <= FREE + GREATEST_RATIO * packedSize;
    }

    /** Counts bytes that the file has grown to. */
    void charge(long bytes) throws IOException {
        unpacked += bytes;
        if (unpacked > most) {
            throw exceeded();
        }
    }

    IOException exceeded() {
        return new IOException(
                "it unpacks to more than " + (most == LARGEST ? "1 GB" : GREATEST_RATIO + " times its size"));
    }
}
